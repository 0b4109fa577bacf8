import sys

from minilang.cli.main import main

sys.exit(main())
