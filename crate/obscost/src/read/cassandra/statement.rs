//! Splits a file into statements, each a keyword, a colon and the words up to the next keyword.

/// A word, or a colon.
#[derive(Clone, Copy)]
pub struct Token<'a> {
    pub text: &'a str,
    pub line: usize,
}

/// The tokens of a text, without its comments.
#[derive(Clone, Copy)]
pub struct Tokens<'a> {
    rest: &'a str,
    line: usize,
}

impl<'a> Iterator for Tokens<'a> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        loop {
            let first = self.rest.chars().next()?;
            let length = match first {
                '#' => self.rest.find('\n'),
                _ if first == ':' || first.is_whitespace() => Some(first.len_utf8()),
                _ => self.rest.find(|c: char| c == ':' || c == '#' || c.is_whitespace()),
            };
            let text;
            (text, self.rest) = self.rest.split_at(length.unwrap_or(self.rest.len()));
            self.line += usize::from(first == '\n');
            if first != '#' && !first.is_whitespace() {
                return Some(Token { text, line: self.line });
            }
        }
    }
}

impl<'a> Tokens<'a> {
    /// The rest as numbers to be parsed, each with whether a minus sign stands apart before it.
    pub fn signed(mut self) -> impl Iterator<Item = (bool, Token<'a>)> + Clone {
        std::iter::from_fn(move || {
            let token = self.next()?;
            let after = if matches!(token.text, "-" | "+") { self.next() } else { None };
            Some(after.map_or((false, token), |number| (token.text == "-", number)))
        })
    }

    /// Takes the next token if it is `text`, in any case.
    pub fn accept(&mut self, text: &str) -> bool {
        let mut after = *self;
        let found = after.next().is_some_and(|token| token.text.eq_ignore_ascii_case(text));
        if found {
            *self = after;
        }
        found
    }
}

#[derive(Clone, Copy)]
pub struct Statement<'a> {
    /// Of `start include:` and `start exclude:`, the second word. Words before the first keyword have none.
    pub keyword: &'a str,
    pub line: usize,
    pub body: Tokens<'a>,
}

/// The keywords of the statements that fill a table.
pub const TABLES: [&str; 3] = ["T", "O", "R"];

impl Statement<'_> {
    pub fn is_entry(&self) -> bool {
        TABLES.iter().any(|table| self.is(table))
    }

    pub fn is(&self, keyword: &str) -> bool {
        self.keyword.eq_ignore_ascii_case(keyword)
    }
}

/// Takes a keyword and its colon, if they come next.
fn take_keyword<'a>(tokens: &mut Tokens<'a>) -> Option<Token<'a>> {
    let mut after = *tokens;
    let mut word = after.next().filter(|word| word.text != ":")?;
    if word.text.eq_ignore_ascii_case("start") {
        word.text =
            ["include", "exclude"].into_iter().find(|second| after.accept(second)).unwrap_or(word.text);
    }
    after.accept(":").then(|| {
        *tokens = after;
        word
    })
}

/// The statements of a text. A word before a colon is a keyword, unless it also follows one.
pub struct Statements<'a>(Tokens<'a>);

impl<'a> Statements<'a> {
    pub fn new(text: &'a str) -> Self {
        Self(Tokens { rest: text, line: 1 })
    }
}

impl<'a> Iterator for Statements<'a> {
    type Item = Statement<'a>;

    fn next(&mut self) -> Option<Statement<'a>> {
        let line = { self.0 }.next()?.line;
        let head = take_keyword(&mut self.0).map_or("", |word| word.text);
        let mut body = self.0;
        let mut after_colon = head.len() == 1;
        while after_colon || take_keyword(&mut { self.0 }).is_none() {
            let Some(token) = self.0.next() else { break };
            after_colon = token.text == ":";
        }
        body.rest = &body.rest[..body.rest.len() - self.0.rest.len()];
        Some(Statement { keyword: head, line, body })
    }
}
