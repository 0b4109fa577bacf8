import pytest

from tests.support.fuzz import READERS, fuzz


@pytest.mark.parametrize("kind", READERS)
def test_only_our_own_errors_escape(kind):
    assert 0 < fuzz(kind, rounds=400) < 400
