//! A cell means the same by every route: typed in the editor, in a table, and, unless noted, in JSON.

use obscost::edit::{self, Entry};
use obscost::{Kind, Parameters, ReadOptions, Reading, Result, read_model};

fn typed(cell: &str) -> Result<f64> {
    edit::evaluate_cell(cell, &Parameters(vec![("price".into(), 200.0.into()), ("Max".into(), 3.0.into())]))
}

fn reward(reading: Reading) -> f64 {
    reading.model.build().unwrap().reward(0, 0)
}

fn in_table(cell: &str) -> Result<f64> {
    let table =
        format!("from\tto\tprobability\treward\na\ta\t1\t{cell}\n\nparameter\tvalue\nprice\t200\nMax\t3");
    read_model(&[("model.tsv", table.as_bytes())]).map(reward)
}

fn json(cell: &str) -> String {
    format!(
        r#"{{"transitions": [[[1]]], "rewards": [["{cell}"]], "parameters": {{"price": 200, "Max": 3}}}}"#
    )
}

fn in_json(cell: &str) -> Result<Reading> {
    read_model(&[("model.json", json(cell).as_bytes())])
}

#[test]
fn a_formula_means_the_same_by_every_route() {
    let cases = [
        ("=price*2", 400.0),
        ("365*140", 51_100.0),
        ("EXP(0) + Sqrt(4)", 3.0),
        ("MAX(Max, 1)", 3.0),
        ("(price)", 200.0),
        ("=(200)", 200.0),
        ("=10-20", -10.0),
        ("1-0.25", 0.75),
        ("-price^2", -40_000.0),
        ("=1-price^2", -39_999.0),
        ("=(-price)^2", 40_000.0),
        ("min(price, 1, 500)", 1.0),
        ("max(5,100)", 100.0),
    ];
    for (cell, value) in cases {
        assert_eq!(
            [typed(cell), in_table(cell), in_json(cell).map(reward)],
            [Ok(value), Ok(value), Ok(value)],
            "{cell}"
        );
    }
    assert!(typed("PRICE").is_err());
    assert_eq!([typed("'-365 * price"), in_table("'-365 * price")], [Ok(-73_000.0), Ok(-73_000.0)]);
}

#[test]
fn arithmetic_needs_no_table_of_parameters() {
    let files = [("run.csv", "1-0.25,0.25\n0,1".as_bytes()), ("costs.csv", "cost\n365*140\n=2*3".as_bytes())];
    assert_eq!(read_model(&files).map(reward), Ok(-51_100.0));
}

#[test]
fn a_cell_with_two_meanings_is_refused_with_its_cause() {
    let cases = [
        ("min(price,1,500)", "comma"),
        ("=max(price,0,5)", "comma"),
        ("=-price^2", "spreadsheet"),
        ("=2^3^2", "spreadsheet"),
        ("10-20", "range"),
        ("2031-01-03", "date"),
    ];
    for (cell, cause) in cases {
        for error in [typed(cell).unwrap_err(), in_table(cell).unwrap_err()] {
            assert!(error.kind == Kind::Number && error.message.contains(cause), "{error}");
        }
    }
    assert!(in_json("=-price^2").unwrap_err().message.contains("spreadsheet"));
}

#[test]
fn json_keeps_its_own_meaning_even_in_an_editor() {
    assert_eq!([typed("(200)"), in_table("(200)")], [Ok(-200.0), Ok(-200.0)]);
    assert!(in_json("(200)").unwrap().notes[0].contains("+200"));
    for (cell, value, shown) in
        [("(200)", 200.0, "200.0"), ("min(price,1,500)", 1.0, "\"min(price, 1, 500)\"")]
    {
        assert_eq!(in_json(cell).map(reward), Ok(value));
        let opened = edit::open(&[("model.json", json(cell).as_bytes())], &ReadOptions::default()).unwrap();
        assert_eq!(serde_json::to_value(opened.model).unwrap()["rewards"][0][0].to_string(), shown);
    }
}

#[test]
fn a_mean_time_may_be_a_length_of_time() {
    assert_eq!(edit::read_mean_time("6 months", "year"), Ok(Entry::Number(0.5)));
    assert_eq!(edit::read_mean_time("2 days", "4 hours"), Ok(Entry::Number(12.0)));
    assert_eq!(edit::read_mean_time("years", "week"), Ok(Entry::Formula("years".into())));
    for (cell, unit) in [("0", "year"), ("-2", "year"), ("-2 weeks", "year"), ("6 months", "shift")] {
        assert!(edit::read_mean_time(cell, unit).unwrap_err().message.starts_with(&format!("“{cell}”")));
    }
}

#[test]
fn a_fault_names_the_parameter_that_is_missing() {
    let find = |cell| {
        let opened = edit::open(&[("model.json", json(cell).as_bytes())], &ReadOptions::default()).unwrap();
        edit::check(opened.model).unwrap().fault.unwrap().unknown_parameter
    };
    assert_eq!([find("2 * wage"), find("log(2)"), find("1/0")], [Some("wage".into()), None, None]);
}
