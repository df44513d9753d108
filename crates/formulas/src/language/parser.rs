//! Reading a formula, by precedence climbing.
//!
//! The parser is written out, and not generated, because most of it is its error messages.

use std::ops::Range;
use std::sync::Arc;

use catalan_families::{FamilyKind, Measure, Step};
use dashu_int::IBig;

use super::tokens::{advice, is_in_word, spans};
use super::{Aggregate, Binary, Expression, FormulaError, Pattern, Places, Reduction, Term};
use super::{Unary, Variable, nearest_name};

/// The limits that keep the recursion over a formula shallow.
const MOST_BYTES: usize = 10_000;
const MOST_TERMS: usize = 1000;
const MOST_NESTING: usize = 50;

/// How tightly the operators bind, as in Python.
const NOT: u8 = 3;
const COMPARISON: u8 = 4;
const SIGN: u8 = 7;

const AGGREGATES: [(&str, Reduction); 6] = [
    ("count", Reduction::Sum),
    ("sum", Reduction::Sum),
    ("max", Reduction::Max),
    ("min", Reduction::Min),
    ("first", Reduction::First),
    ("last", Reduction::Last),
];

fn binary(token: &str) -> Option<(Binary, u8)> {
    let compare = |less: bool, equal: bool, greater: bool| {
        (Binary::Compare([less, equal, greater]), COMPARISON)
    };
    Some(match token {
        "or" => (Binary::Or, 1),
        "and" => (Binary::And, 2),
        "<" => compare(true, false, false),
        "<=" => compare(true, true, false),
        "==" => compare(false, true, false),
        "!=" => compare(true, false, true),
        ">=" => compare(false, true, true),
        ">" => compare(false, false, true),
        "+" => (Binary::Add, 5),
        "-" => (Binary::Subtract, 5),
        "*" => (Binary::Multiply, 6),
        "//" => (Binary::Divide, 6),
        "%" => (Binary::Remainder, 6),
        _ => return None,
    })
}

type Parsed<T> = Result<T, FormulaError>;

/// Reads the name at the cursor as an input of an expression.
type ReadInput<'a, 'b, L> = &'b dyn Fn(&mut Parser<'a>) -> Parsed<L>;

/// The formula that `text` writes for `family`. A statistic's name alone may have its dashes.
pub(crate) fn parse(family: FamilyKind, text: &str) -> Parsed<Expression<Term>> {
    let unknown = match Measure::find(family, text.trim()) {
        Ok(statistic) => return Ok(Expression::Input(Term::Statistic(statistic))),
        Err(unknown) => unknown,
    };
    let mut parser =
        Parser { family, text, tokens: Vec::new(), at: 0, nesting: 0, parts: Vec::new() };
    if text.len() > MOST_BYTES {
        let problem = format!("a formula has at most {MOST_BYTES} bytes");
        return Err(parser.error(0..0, problem));
    }
    parser.tokens = spans(text);
    let whole = parser.expression(0, &Parser::term);
    let whole = whole.and_then(|it| parser.expect("", "an operator").map(|()| it));
    let is_name = text.chars().all(|it| is_in_word(it) || it == '-');
    whole.map_err(|error| FormulaError { name: is_name.then(|| unknown.into()), ..error })
}

/// The texts of the expressions in the formula `text` that are outside its aggregates, inner ones first.
pub(crate) fn parts(family: FamilyKind, text: &str) -> Vec<&str> {
    let mut parser =
        Parser { family, text, tokens: spans(text), at: 0, nesting: 0, parts: Vec::new() };
    let _ = parser.expression(0, &Parser::term);
    parser.parts.into_iter().map(|span| &text[span]).collect()
}

struct Parser<'a> {
    family: FamilyKind,
    text: &'a str,
    tokens: Vec<Range<usize>>,
    at: usize,
    nesting: usize,
    /// Where each expression that has been read outside the aggregates is.
    parts: Vec<Range<usize>>,
}

impl<'a> Parser<'a> {
    /// The token that is `ahead` tokens after the cursor. The end is the empty token.
    fn token(&self, ahead: usize) -> &'a str {
        self.tokens.get(self.at + ahead).map_or("", |span| &self.text[span.clone()])
    }

    fn take(&mut self, token: &str) -> bool {
        let is_there = self.token(0) == token;
        self.at += usize::from(is_there && !token.is_empty());
        is_there
    }

    fn error(&self, span: Range<usize>, problem: String) -> FormulaError {
        FormulaError { text: self.text.to_owned(), span, problem, name: None }
    }

    fn fail<T>(&self, problem: impl Into<String>) -> Parsed<T> {
        Err(self.error(self.tokens[self.at].clone(), problem.into()))
    }

    fn unexpected<T>(&self, wanted: &str) -> Parsed<T> {
        self.fail(advice(self.token(0)).map_or(format!("expected {wanted}"), str::to_owned))
    }

    fn expect(&mut self, token: &str, wanted: &str) -> Parsed<()> {
        if self.take(token) { Ok(()) } else { self.unexpected(wanted) }
    }

    /// The error for a name at the cursor that is none of `choices`.
    fn unknown<T>(&self, what: &str, choices: &[impl AsRef<str>]) -> Parsed<T> {
        let guess = nearest_name(self.token(0), choices);
        let guess =
            guess.map_or(String::new(), |at| format!("did you mean `{}`? ", choices[at].as_ref()));
        let choices = Vec::from_iter(choices.iter().map(AsRef::as_ref)).join(", ");
        self.fail(format!("no such {what}; {guess}choose from {choices}"))
    }

    /// An expression whose operators bind more tightly than `looser`.
    fn expression<L: Clone>(
        &mut self,
        looser: u8,
        input: ReadInput<'a, '_, L>,
    ) -> Parsed<Expression<L>> {
        self.nesting += 1;
        if self.nesting > MOST_NESTING {
            return self.fail(format!("a formula is nested at most {MOST_NESTING} deep"));
        }
        let start = self.tokens[self.at].start;
        let mut left = self.operand(looser, input)?;
        self.parts.push(start..self.tokens[self.at - 1].end);
        // As in Python, `a < b < c` is `a < b and b < c`, so the last side compared is kept.
        let mut compared: Option<Expression<L>> = None;
        while let Some((operator, binding)) = binary(self.token(0)).filter(|it| it.1 > looser) {
            self.at += 1;
            let right = self.expression(binding, input)?;
            let next = (binding == COMPARISON).then(|| right.clone());
            left = match std::mem::replace(&mut compared, next).filter(|_| binding == COMPARISON) {
                Some(middle) => left.then(Binary::And, middle.then(operator, right)),
                None => left.then(operator, right),
            };
            self.parts.push(start..self.tokens[self.at - 1].end);
            if left.terms() > MOST_TERMS {
                return self
                    .fail(format!("a formula has at most {MOST_TERMS} operators and operands"));
            }
        }
        self.nesting -= 1;
        Ok(left)
    }

    fn operand<L: Clone>(
        &mut self,
        looser: u8,
        input: ReadInput<'a, '_, L>,
    ) -> Parsed<Expression<L>> {
        let token = self.token(0);
        if looser <= NOT && self.take("not") {
            Ok(self.expression(NOT, input)?.under(Unary::Not))
        } else if self.take("-") {
            Ok(self.expression(SIGN, input)?.under(Unary::Negate))
        } else if self.take("+") {
            self.expression(SIGN, input)
        } else if token == "(" || token == "abs" {
            let is_abs = self.take("abs");
            self.expect("(", "`(`")?;
            let inside = self.expression(0, input)?;
            self.expect(")", "an operator or `)`")?;
            Ok(if is_abs { inside.under(Unary::Abs) } else { inside })
        } else if token.starts_with(|it: char| it.is_ascii_digit()) {
            let is_number = token.bytes().all(|it| it.is_ascii_digit());
            let Some(number) = token.parse::<IBig>().ok().filter(|_| is_number) else {
                return self.fail("a number has only digits, and a product needs `*`");
            };
            self.at += 1;
            Ok(Expression::Number(number))
        } else if token.starts_with(is_in_word)
            && !["not", "and", "or", "for", "if"].contains(&token)
        {
            input(self).map(Expression::Input)
        } else {
            self.unexpected("a number, a name or `(`")
        }
    }

    /// A name outside the aggregates.
    fn term(&mut self) -> Parsed<Term> {
        let (name, span) = (self.token(0), self.tokens[self.at].clone());
        if self.take("n") {
            return Ok(Term::Size);
        }
        if let Ok(statistic) = Measure::find(self.family, name) {
            self.at += 1;
            return Ok(Term::Statistic(statistic));
        }
        let statistics = Measure::all(self.family).map(Measure::name);
        if let Some(dashed) = statistics
            .clone()
            .find(|it| self.text[span.start..].starts_with(it) && it.len() > name.len())
        {
            let problem =
                format!("in a formula `-` subtracts: write `{}`", dashed.replace('-', "_"));
            return Err(self.error(span.start..span.start + dashed.len(), problem));
        }
        if let Some(&(_, reduction)) = AGGREGATES.iter().find(|it| it.0 == name) {
            return self.aggregate(reduction).map(|it| Term::Aggregate(Arc::new(it)));
        }
        if self.token(1) == "(" {
            return self.unknown(
                "function",
                &Vec::from_iter(AGGREGATES.iter().map(|it| it.0).chain(["abs"])),
            );
        }
        if self.places().is_ok() {
            return Err(
                self.error(span, format!("places need an aggregate, such as `count({name})`"))
            );
        }
        let names = statistics.map(|it| it.replace('-', "_")).chain(["n".to_owned()]);
        self.unknown(&format!("statistic for {}", self.family), &Vec::from_iter(names))
    }

    fn aggregate(&mut self, reduction: Reduction) -> Parsed<Aggregate> {
        let (name, parts) = (self.token(0), self.parts.len());
        self.at += 1;
        self.expect("(", "`(`")?;
        let (value, places) = if name == "count" {
            (Expression::number(1), self.places()?)
        } else {
            // The places come after the value, and they say which variables the value may use.
            let (start, mut open) = (self.at, 0);
            while open > 0 || !self.take("for") {
                open += i32::from(self.token(0) == "(") - i32::from(self.token(0) == ")");
                if open < 0 || self.token(0).is_empty() {
                    return self.fail(format!("expected `for`, as in `{name}(h for UD)`"));
                }
                self.at += 1;
            }
            let places = self.places()?;
            let end = std::mem::replace(&mut self.at, start);
            let value = self.expression(0, &|parser| parser.variable(&places))?;
            self.expect("for", "an operator or `for`")?;
            self.at = end;
            (value, places)
        };
        let (condition, wanted) = match self.take("if") {
            true => (self.expression(0, &|parser| parser.variable(&places))?, "an operator or `)`"),
            false => (Expression::number(1), "`if` or `)`"),
        };
        self.expect(")", wanted)?;
        self.parts.truncate(parts);
        Ok(Aggregate { reduction, value, places, condition })
    }

    fn places(&mut self) -> Parsed<Places> {
        let name = self.token(0);
        let step = |letter: char| {
            [('D', Step::Down), ('U', Step::Up)].into_iter().find(|it| it.0 == letter)
        };
        let steps =
            |word: &str| word.chars().map(|it| Some(step(it)?.1)).collect::<Option<Vec<Step>>>();
        let is_binary = matches!(self.family, FamilyKind::BinaryTree | FamilyKind::Triangulation);
        let places = match (name, steps(name)) {
            ("rise", _) => Places::Runs(Step::Up),
            ("fall", _) => Places::Runs(Step::Down),
            ("node", _) if is_binary => Places::BinaryNodes,
            ("node", _) => Places::OrderedNodes,
            _ if !name.starts_with(is_in_word) => {
                return self.unexpected("a word in U and D, `rise`, `fall` or `node`");
            }
            (_, Some(steps)) => Places::Pattern(Arc::new(Pattern::new(&steps))),
            _ if steps(&name.to_uppercase()).is_some() => {
                return self.fail("write U and D as capitals");
            }
            _ => return self.unknown("places", &["rise", "fall", "node", "a word in U and D"]),
        };
        self.at += 1;
        Ok(places)
    }

    /// A name inside an aggregate over `places`.
    fn variable(&mut self, places: &Places) -> Parsed<Variable> {
        let variables = places.variables();
        match variables.iter().find(|it| self.take(it.0)) {
            Some(variable) => Ok(variable.1),
            None if AGGREGATES.iter().any(|it| it.0 == self.token(0)) => {
                self.fail("an aggregate cannot stand inside another")
            }
            None => self.unknown(
                "variable of these places",
                &Vec::from_iter(variables.iter().map(|it| it.0)),
            ),
        }
    }
}
