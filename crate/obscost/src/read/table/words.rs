//! What the words in a heading, a title or a file's name say about a table.

use crate::read::number::parse;
use crate::read::role::ColumnRole::{
    self, Action, Cost, Ends, From, Jump, MeanTime, OneOffCost, OneOffReward, Probability, Rate, Reward, To,
    Visible,
};
use crate::read::units::{Unit, is_among};

/// For each role, its usual headings and then, after a bar, the others, in lower case and without spaces.
const HEADINGS: [(ColumnRole, &str); 10] = [
    (
        Action,
        "action actions | a act actionid idaction actionname strategy decision choice control treatment intervention",
    ),
    (
        From,
        "from fromstate statefrom state currentstate | s i states stateid idstate idstatefrom fromid start startstate \
            initialstate source sourcestate origin current statet src",
    ),
    (
        To,
        "to tostate stateto next nextstate | sprime sp snext nexts j idstateto toid end endstate newstate statenext \
          target targetstate destination dest successor statet1 dst",
    ),
    (
        Probability,
        "probability probabilities prob p transitionprobability | pr proba probs chance transitionprob transprob",
    ),
    (Rate, "rate rates transitionrate | intensity hazard hazardrate failurerate incidence incidencerate"),
    (Jump, "jump jumps atonce instant | jumpprobability instantprobability probabilityatonce chanceatonce"),
    (Reward, "reward rewards | r"),
    (Cost, "cost costs"),
    (Ends, "| done isdone terminated terminal isterminal ends"),
    (
        Visible,
        "showsitself visible | selfrevealing selfannouncing revealed evident obvious observable seenforfree",
    ),
];

pub const TIMES: &str =
    "time times duration life lifetime sojourn stay dwell years months weeks days hours minutes";
pub const AGES: &str = "age ages year yr cycle time period month week day t step quarter season date epoch";
pub const TOTALS: &str = "total totals sum sums rowsum checksum";
pub const OBSERVATIONS: &str = "observation observations obs emission emissions likelihood confusion";
/// Words of a column that holds numbers, but no amounts.
pub const ASIDES: &str = "id index idx no nr number row line n count se sd sem std stdev stderr error deviation variance \
                          ci centre center code ref reference account category type check diff difference ok";

/// The words for amounts, each before any that begins it.
const COSTS: &str = "costs cost";
const REWARDS: &str = "rewards reward profits profit utilities utility payoffs payoff revenues revenue incomes income \
                       qalys qaly";
/// Words that may turn any amount round, and those that may turn only a reward.
const REVERSING: &str = "saved saving savings avoided averted prevented reduced reduction decrease decrement recovered \
                         recovery refund refunded rebate reimbursed offset negative negated neg minus change impact";
const LOSING: &str = "lost loss losses forgone foregone missed forfeited sacrificed unearned unrealised unrealized wasted \
                      displaced deferred shortfall drop fall decline penalty risk dis non anti tax paid";
/// Phrases for an amount that comes each time that its action is taken.
const ONCE: &str = "one off,oneoff,one time,lump,upfront,up front,each time,per job,per use";
/// After one of these, the rest of a phrase only qualifies its head.
const PREPOSITIONS: &str =
    "per of in for when while if by at to on under from with without during after before net less due";
const FILLERS: &str = "of for table matrix";
/// Words that may follow an amount's without changing what it is.
const NEUTRAL: &str = "table matrix mat vector vec array list sheet data file csv function fn model value values val \
                       amount amounts rate rates signal estimate estimates incurred earned total each once one off lump \
                       usd gbp eur chf cad aud jpy inr sek dollars pounds euros cents pence thousands millions keur \
                       hourly daily weekly monthly yearly annual week month year day hour step state states action actions \
                       sa long wide weight weights score gained";
/// Words of an amount that comes when its state is entered.
pub const ENTRY: &str = "entry entering entrance arrival arriving reaching onset";
/// Words that stand in a row of units, besides times and percentages.
const UNITS: &str =
    "unit units k m usd gbp eur chf jpy dollars pounds euros qaly qalys cycle step thousands millions";
/// Words that tell one copy or scenario from another.
pub const VERSIONS: &str = "copy old new final draft revised updated latest previous original backup bak v version low \
                            high lower upper min max base baseline best worst optimistic pessimistic scenario case alt \
                            alternative budget actual forecast planned current total overall discounted";

/// A text in lower case, with spaces around the words for amounts, and between those of `camelCase` and `snake_case`.
fn separate_words(text: &str) -> String {
    let mut plain = String::new();
    let mut last = ' ';
    for c in text.chars().take(200) {
        if c.is_uppercase() && last.is_lowercase() || c.is_alphabetic() && last.is_numeric() {
            plain.push(' ');
        }
        let between = matches!(c, '_' | '.') || c == '-' && last.is_alphanumeric();
        plain.extend(if between { ' ' } else { c }.to_lowercase());
        last = c;
    }
    let apart = |word: &str| {
        let mut amounts = COSTS.split(' ').chain(REWARDS.split_ascii_whitespace());
        let found = amounts.find(|amount| word.contains(amount));
        found.map_or(word.into(), |amount| word.replace(amount, &format!(" {amount} ")))
    };
    let words: Vec<String> = plain.split(' ').map(apart).collect();
    words.join(" ").split_whitespace().collect::<Vec<_>>().join(" ")
}

fn split(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty())
}

/// Whether any word of `text` is in `list`.
pub fn says(text: &str, list: &str) -> bool {
    split(&separate_words(text)).any(|word| is_among(word, list))
}

pub fn has_money(text: &str) -> bool {
    split(&separate_words(text)).any(is_money)
}

pub fn is_money(word: &str) -> bool {
    is_among(word, COSTS) || is_among(word, REWARDS)
}

pub fn is_mean_time(text: &str) -> bool {
    says(text, "mttf mtbf mttr mtbr sojourn meantime")
        || says(text, "mean average avg expected typical") && says(text, TIMES)
}

/// The role that a heading names, and whether it is a usual heading. A unit in brackets is ignored.
pub fn read_heading(text: &str) -> Option<(ColumnRole, bool)> {
    let word =
        text.split(['(', '[']).next().filter(|word| word.len() < 60)?.replace(['\'', '′', '’'], "prime");
    let word: String = word.chars().filter(|c| c.is_alphanumeric()).map(|c| c.to_ascii_lowercase()).collect();
    let listed = HEADINGS.iter().find(|(_, all)| is_among(&word, all));
    // `destination state` and `state entered` say no more than their other word.
    let bare = Some(word.replace("state", "")).filter(|bare| bare.len() > 2 && *bare != word);
    let arrives = |bare: &str| is_among(bare, "new final after following entered reached arrival resulting");
    let place =
        |bare| HEADINGS[1..3].iter().find(|(role, all)| is_among(bare, all) || *role == To && arrives(bare));
    let listed = listed.or(bare.as_deref().and_then(place));
    let listed = listed.map(|&(role, all)| (role, is_among(&word, all.split('|').next().unwrap_or(all))));
    listed.or_else(|| (is_mean_time(text) && !has_money(text)).then_some((MeanTime, false))).or_else(|| {
        // So is a unit in words, as in `annual probability` and `rate per 100 person-years`.
        let unit = Some(Unit::parse(text)).filter(|unit| unit.period.is_some() || unit.out_of.is_some())?;
        let mut stems = (1..=unit.others.len().min(3)).rev().map(|count| unit.others[..count].concat());
        let find = |stem: String| HEADINGS.iter().find(|(role, all)| role.is_move() && is_among(&stem, all));
        stems.find_map(find).map(|&(role, _)| (role, false))
    })
}

/// Whether a cell is no more than a unit, or is words in brackets.
pub fn is_unit(text: &str) -> bool {
    let bracketed = text.starts_with(['(', '[', '<']) && text.ends_with([')', ']', '>']);
    let plain = || Unit::parse(&format!("({text}")).others.iter().all(|word| is_among(word, UNITS));
    parse(text).is_none()
        && (bracketed && text.contains(char::is_alphabetic)
            || text.contains(['%', '$', '£', '€', '¥']) && plain()
            || text.len() > 2 && plain())
}

pub fn role_of(text: &str) -> Option<ColumnRole> {
    read_heading(text).map(|(role, _)| role)
}

/// What a name such as `repair cost` says of amounts.
#[derive(Clone, Default)]
pub struct Title {
    /// Whether it has a word for amounts at all.
    pub money: bool,
    /// What they are, if that word is the head of the phrase and nothing turns it round.
    pub role: Option<ColumnRole>,
    /// Whether a word such as `lost` may turn them round.
    pub reversed: bool,
    pub action: Option<usize>,
    /// Its other words, but for those in brackets.
    pub others: Vec<String>,
}

/// `text` without `name`, if that stands in it as whole words.
fn remove_phrase(text: &str, name: &str) -> Option<String> {
    let mut places = text.match_indices(name).map(|(at, _)| (&text[..at], &text[at + name.len()..]));
    let (before, after) = places.find(|(before, after)| {
        !before.ends_with(char::is_alphanumeric) && !after.starts_with(char::is_alphanumeric)
    })?;
    Some(format!("{before} {after}"))
}

impl Title {
    /// Of the `actions` that `text` names, takes the longest.
    pub fn of(text: &str, actions: &[String]) -> Self {
        let text = separate_words(text);
        let mut title = Self::parse(&text);
        let mut longest = 0;
        for (action, name) in actions.iter().map(|name| separate_words(name)).enumerate() {
            let Some(rest) = remove_phrase(&text, &name).filter(|_| name.len() > longest) else { continue };
            let found = Self::parse(&rest);
            // A letter or a number is an action only where it can be nothing else.
            if (found.is_bare() || found.money && text.ends_with(&name)) && !rest.contains("( )")
                || !is_slight(&name)
            {
                title = Self { action: Some(action), ..found };
                longest = name.len();
            }
        }
        title
    }

    /// The action that a phrase such as `cost of patching` is about.
    pub fn find_gerund(text: &str, actions: &[String]) -> Option<usize> {
        let text = separate_words(text);
        let stem = text.split_once(" of ")?.1.split(' ').next()?.strip_suffix("ing")?;
        let is_root = |name: &String| {
            let name = name.to_lowercase();
            stem.strip_prefix(name.trim_end_matches('e')).is_some_and(|rest| name.ends_with(rest))
        };
        actions.iter().position(is_root)
    }

    fn parse(text: &str) -> Self {
        let text =
            ["/loss", " or loss", " and loss", "(loss)"].iter().fold(text.into(), |text: String, phrase| {
                text.replace(&format!("profit {}", phrase.trim_start()), "profit")
            });
        let (phrase, brackets) = text.split_once(['(', '[']).unwrap_or((&text, ""));
        let outside = split(phrase).any(is_money);
        let words: Vec<&str> = split(if outside { phrase } else { &text }).collect();
        let others = split(phrase)
            .filter(|word| !is_money(word) && !is_among(word, FILLERS))
            .map(Into::into)
            .collect();
        let Some(first) = words.iter().position(|word| is_money(word)) else {
            return Self { others, ..Self::default() };
        };
        let end = (first..words.len()).find(|&at| is_among(words[at], PREPOSITIONS)).unwrap_or(words.len());
        let head = words[..end].iter().rposition(|word| is_money(word)).unwrap_or(first);
        let cost = is_among(words[head], COSTS);
        let both = words[..end].iter().any(|word| is_money(word) && is_among(word, COSTS) != cost);
        let near = || words[..end].iter().copied().chain(split(brackets));
        let negated = first == 0 && text.starts_with(['-', '−']);
        let reversed =
            negated || near().any(|word| is_among(word, REVERSING)) || !cost && says(&text, LOSING);
        // `cost centre` is a centre, but `costs north` are costs.
        let plural = words[head].ends_with('s') && words[head] != "utilities";
        let neutral = |word: &&str| {
            is_among(word, NEUTRAL)
                || is_among(word, VERSIONS)
                || is_slight(word)
                || word.ends_with(char::is_numeric)
                || plural && !word.ends_with("ed") && !is_among(word, ASIDES)
        };
        let spread = near().any(|word| is_among(word, "se sd sem std stdev stderr deviation variance"));
        let headed = words[head + 1..end].iter().all(neutral) && !spread;
        let role = match (cost, ONCE.split(',').any(|phrase| remove_phrase(&text, phrase).is_some())) {
            (true, true) => OneOffCost,
            (true, false) => Cost,
            (false, true) => OneOffReward,
            (false, false) => Reward,
        };
        let role = (headed && !reversed && !both).then_some(role);
        Self { money: true, role, reversed, action: None, others }
    }

    /// Whether it says nothing but its amount and its action.
    pub fn is_bare(&self) -> bool {
        self.others.is_empty()
    }
}

/// Whether a word of `text` is made from `name`, as `replacement` is from `replace`. `Running` costs are everyone's.
pub fn echoes(text: &str, name: &str) -> bool {
    let name = separate_words(name);
    name.len() > 2
        && split(&separate_words(text)).any(|word| word.starts_with(&name) && !word.ends_with("ing"))
}

/// Whether a name is only a letter or a number.
pub fn is_slight(name: &str) -> bool {
    name.len() < 2 || !name.contains(char::is_alphabetic)
}

/// The names without the words that they all begin with, and those that they all end with if `ends` is set.
pub fn strip_shared_words<'a>(names: &[&'a str], ends: bool) -> Vec<&'a str> {
    const BETWEEN: [char; 5] = [' ', '_', '-', '.', ':'];
    let mut names = names.to_vec();
    for back in [false, true].into_iter().filter(|&back| ends || !back) {
        let first = names[0];
        let mut shared = "";
        // No name is worth reading far into.
        let cuts = first.match_indices(BETWEEN).take(40);
        for part in cuts.map(|(at, _)| if back { &first[at..] } else { &first[..=at] }) {
            let has = |name: &&str| {
                name.len() > part.len() && if back { name.ends_with(part) } else { name.starts_with(part) }
            };
            if names.len() > 1 && part.len() > shared.len() && names.iter().all(has) {
                shared = part;
            }
        }
        for name in &mut names {
            *name = if back { &name[..name.len() - shared.len()] } else { &name[shared.len()..] };
        }
    }
    names
}

/// Whether a label is one that spreadsheets give to a row or column of sums.
pub fn is_total(label: &str) -> bool {
    let text = separate_words(label);
    says(label, TOTALS)
        && split(&text).all(|word| is_among(word, TOTALS) || is_among(word, "grand row column check of"))
}

/// Whether headings are those of a log: a time and the state then, or two states with no probability.
pub fn is_log<'a>(cells: impl Iterator<Item = &'a str>) -> bool {
    // With no numbers to go by, the row may not have been split.
    let headings: Vec<&str> = cells.flat_map(|cell| cell.split([',', ';'])).take(64).collect();
    let find = |words| {
        headings.iter().position(|heading| heading.split_whitespace().count() <= 2 && says(heading, words))
    };
    let both = |one, other| find(one).zip(find(other)).is_some_and(|(one, other)| one != other);
    let times = "date time timestamp year years month week day days step period visit t";
    both(times, "state condition status rating grade stage") || both("from", "to")
}

/// The truth in a cell, which is false if it is empty.
pub fn parse_flag(cell: &str) -> Option<bool> {
    let word = cell.get(..cell.len().min(8))?.to_ascii_lowercase();
    let yes = is_among(&word, "true t yes y 1 1.0 x ✓");
    (yes || word.is_empty() || is_among(&word, "false f no n 0 0.0 -")).then_some(yes)
}
