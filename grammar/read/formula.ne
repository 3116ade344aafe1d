# One statement, from the loosest operator to the tightest. Lists are left-recursive, which Earley parses in linear time.
# The grammar is unambiguous because a name that an opening bracket follows arrives as `callee`, not as `name`.
@preprocessor typescript
@{%
import { application, binary, bracket, juxtaposed, leaf, postfix, prefix } from "./parsed.js";

const ofType = (type: string) => ({ test: (token: { type: string }) => token.type === type });
const [number, name, callee] = ["number", "name", "callee"].map(ofType);
const oneOf = (...texts: string[]) => ({ test: (token: { text: string }) => texts.includes(token.text) });
const [define, arrow, or, and, dots] = [":=", "->", "or", "and", ".."].map((literal) => ({ literal }));
const comparator = oneOf("=", "!=", "<", "<=", ">", ">=");
const [sign, times, bang] = [oneOf("+", "-"), oneOf("*", "/"), oneOf("!", "!!")];
%}

statement   -> formula                            {% id %}
             | formula %define formula            {% binary %}

formula     -> disjunction                        {% id %}
             | disjunction %arrow disjunction     {% binary %}

disjunction -> conjunction                        {% id %}
             | disjunction %or conjunction        {% binary %}

conjunction -> relation                           {% id %}
             | conjunction %and relation          {% binary %}

relation    -> range                              {% id %}
             | relation %comparator range         {% binary %}

range       -> sum                                {% id %}
             | sum %dots sum                      {% binary %}

sum         -> product                            {% id %}
             | sum %sign product                  {% binary %}

product     -> signed                             {% id %}
             | product %times signed              {% binary %}
             | product power                      {% juxtaposed %}

signed      -> power                              {% id %}
             | %sign signed                       {% prefix %}

power       -> primary                            {% id %}
             | primary "^" signed                 {% binary %}
             | "√" primary                        {% prefix %}

primary     -> %number                            {% leaf %}
             | %name                              {% leaf %}
             | primary %bang                      {% postfix %}
             | "(" items:? ")"                    {% bracket %}
             | "(" items "," ")"                  {% bracket %}
             | "[" items:? "]"                    {% bracket %}
             | "{" items:? "}"                    {% bracket %}
             | %callee "(" items:? ")"            {% application %}
             | %callee "[" items:? "]"            {% application %}

items       -> formula                            {% id %}
             | items "," formula                  {% binary %}
