grammar Query;

@parser::members { int depth; }

script : (statements+=statement ';')* EOF ;

statement
  : SELECT columns+=column (',' columns+=column)* FROM source (WHERE filter=expr)? order?  # Select
  | LET NAME '=' expr                                                                      # Let
  ;

column returns [String title] : expr (AS alias=NAME { $title = $alias.text; })? | '*' ;

source locals [int tables] @init { depth++; } @after { depth--; }
  : NAME (JOIN NAME ON expr { $tables++; })*
  | { depth < 8 }? '(' statement ')'
  ;

order : ORDER BY expr direction=(ASC | DESC)? ;

expr
  : <assoc=right> expr '^' expr          # Power
  | '-' expr                             # Negate
  | left=expr op=('*' | '/') right=expr  # Product
  | left=expr op=('+' | '-') right=expr  # Sum
  | expr ('<' | '=' | '>') expr          # Compare
  | NAME '(' (expr (',' expr)*)? ')'     # Call
  | (NAME | NUMBER | TEXT)               # Atom
  ;

SELECT : 'select' ; FROM : 'from' ; WHERE : 'where' ; LET : 'let' ; AS : 'as' ; JOIN : 'join' ; ON : 'on' ;
ORDER : 'order' ; BY : 'by' ; ASC : 'asc' ; DESC : 'desc' ;
NAME : [a-zA-Z_] ([a-zA-Z_] | DIGIT)* ;
NUMBER : DIGIT+ ('.' DIGIT+)? ;
TEXT : '\'' (~'\'' | '\'\'')* '\'' ;
COMMENT : '/*' .*? '*/' -> channel(HIDDEN) ;
SPACE : [ \t\r\n]+ -> skip ;
fragment DIGIT : '0'..'9' ;
