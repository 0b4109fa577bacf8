# Why a scanner must fall back: on 1..5, the DFA reads "1." in the hope of a real.
let digit = [0-9]
INT = {digit}+
REAL = {digit}+\.{digit}+
RANGE = \.\.
DOT = \.
skip SPACE = [ \t\r\n]+
