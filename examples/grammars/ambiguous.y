/* Ambiguous, so it suits no LL or LR method. Written as for yacc. */
%token a
%%
E : E '+' E
  | E '*' E
  | a
  ;
