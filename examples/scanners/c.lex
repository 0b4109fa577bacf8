# The tokens of a small C-like language.
let digit = [0-9]
let exponent = [Ee][-+]?{digit}+

skip SPACE = [ \t\r\n]+
skip COMMENT = /\*([^*]|\*+[^*/])*\*+/|//[^\r\n]*

# Keywords come first: NAME matches them too, and the earlier rule wins.
KEYWORD = break|char|continue|else|float|for|if|int|return|void|while
NAME = [A-Za-z_]\w*
FLOAT = ({digit}+\.{digit}*|\.{digit}+){exponent}?|{digit}+{exponent}
INT = {digit}+|0[Xx][0-9A-Fa-f]+
CHAR = '([^'\\\r\n]|\\.)'
STRING = "([^"\\\r\n]|\\.)*"
OPERATOR = \+\+|--|&&|\|\||<<|>>|->|[-+*/%<>=!&|^]=?|[~?.]
PUNCTUATION = [(){}\[\],;:]
