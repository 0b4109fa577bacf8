# The tokens of JSON.
let hex = [0-9A-Fa-f]
let escape = \\(["\\/bfnrt]|u{hex}{4})

STRING = "([^"\\\x00-\x1f]|{escape})*"
NUMBER = -?(0|[1-9]\d*)(\.\d+)?([Ee][-+]?\d+)?
TRUE = true
FALSE = false
NULL = null
LBRACE = \{
RBRACE = \}
LBRACKET = \[
RBRACKET = \]
COLON = :
COMMA = ,
skip SPACE = [ \t\r\n]+
