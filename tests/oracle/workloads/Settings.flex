import java.util.ArrayDeque;

%%

%public
%class Settings
%unicode
%line
%column
%type String
%state VALUE
%xstate QUOTED, COMMENT

%{
  private final StringBuilder text = new StringBuilder();
  private final ArrayDeque<Integer> states = new ArrayDeque<>();
%}

%eofval{
  return null;
%eofval}

Break  = \r | \n | \r\n
Space  = [ \t\f]
Key    = [:jletter:] ([:jletterdigit:] | "-")*
Number = "-"? (0 | [1-9][0-9]*) ("." [0-9]+)? ([eE] [+-]? [0-9]{1,3})?
Greek  = [\p{Greek}&&\p{Ll}]+

%%

<YYINITIAL> {
  ^ "[" {Key} ("." {Key})* "]" { return "section"; }
  {Key} / {Space}* "="         { return "key"; }
  "="                          { yybegin(VALUE); }
  "<<" ~">>"                   { return "block"; }
}

<VALUE> {
  "true" | "false"             { return "flag"; }
  {Number}                     { return "number"; }
  {Greek}                      { return "symbol"; }
  \"                           { text.setLength(0); yybegin(QUOTED); }
  "\\" $                       { }
  {Break}                      { yybegin(YYINITIAL); }
}

<QUOTED> {
  \"                           { yybegin(VALUE); return text.toString(); }
  \\u[0-9a-fA-F]{4}            { text.append((char) Integer.parseInt(yytext().substring(2), 16)); }
  [^\"\\]+ | \\.               { text.append(yytext()); }
  <<EOF>>                      { throw new IllegalStateException("open quote on line " + yyline); }
}

"/*"                           { states.push(yystate()); yybegin(COMMENT); }
<COMMENT> "*/"                 { yybegin(states.pop()); }
<COMMENT> [^]                  { }
{Space} | {Break}              { }
[^]                            { return "error"; }
