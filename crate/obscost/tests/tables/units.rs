//! A unit is never dropped, wherever it is written.

use crate::support::{assert_asks, assert_loads, files, is_like, reach, read};
use obscost::Kind;
use serde_json::{Value, json};

fn rates(there: f64, back: f64) -> Value {
    json!({ "generators": [[[-there, there], [back, -back]]] })
}

#[test]
fn a_heading_gives_the_scale_of_rates_and_the_unit_of_time() {
    let cases = [
        ("events per 1000 patient-years", 1e3, "year"),
        ("Incidence per 100 000 per year", 1e5, "year"),
        ("failures per 1000 hours", 1e3, "hour"),
        ("hazard (/100 PY)", 100.0, "year"),
        ("annual rate (%)", 100.0, "year"),
        ("monthly hazard", 1.0, "month"),
    ];
    for (heading, scale, unit) in cases {
        let readings = reach(&files(&[("m.csv", &format!("from,to,{heading}\na,b,12\nb,a,30"))]), &[]);
        let right = readings.iter().find(|reading| is_like(reading, &rates(12.0 / scale, 30.0 / scale)));
        assert_eq!(right.and_then(|reading| reading.time_unit.as_deref()), Some(unit), "{heading}");
    }
}

#[test]
fn a_unit_may_stand_in_a_title_a_footnote_a_row_a_column_a_cell_or_a_parameter() {
    let tables = [
        "Rates per 100 person-years\nfrom,to,rate\na,b,50\nb,a,200",
        "from,to,rate\na,b,500\nb,a,2000\n\nAll rates are per 1000 person-years",
        "from,to,rate\n,,per 100 person-years\na,b,50\nb,a,200",
        "from,to,unit,rate\na,b,per year,0.5\nb,a,per month,1/6",
        "from,to,mean time\na,b,2 years\nb,a,6 months",
        "Events per 100 person-years,,\n,a,b\na,-50,50\nb,200,-200",
        "mean years,a,b\na,,2\nb,0.5,",
        "from,to,mean years\na,b,life\nb,a,mend\n\nparameter,value,unit\nlife,2,years\nmend,6,months",
    ];
    for table in tables {
        let reading = assert_loads(&files(&[("m.csv", table)]), &[], &rates(0.5, 2.0));
        assert_eq!(reading.time_unit.as_deref(), Some("year"), "{table}");
    }
    assert_asks(&files(&[("m.csv", "from,to,mean time\na,b,2\nb,a,6 months")]), Kind::Number, "no unit");
    assert_asks(
        &files(&[("m.csv", "from,to,mean time,unit\na,b,2,Jahre\nb,a,1,Tage")]),
        Kind::Meaning,
        "Jahre",
    );
}

#[test]
fn a_percentage_is_divided_once() {
    let tables = [
        "from,to,% chance\na,a,rest\na,b,0.5\nb,b,rest",
        "from,to,probability (%)\na,a,rest\na,b,0.5%\nb,b,rest",
        "from,to,probability (%)\na,a,0.995\na,b,0.005\nb,b,1",
        "from,to,probability (per 1000)\na,a,995\na,b,5\nb,b,1000",
        "All figures in percent,,\n,a,b\na,rest,0.5\nb,0,rest",
        "from,to,prob (%)\na,a,rest\na,b,q\nb,b,rest\n\nparameter,value,unit\nq,0.5,%",
        "from,to,prob\na,a,rest\na,b,q / 100\nb,b,rest\n\nparameter,value,unit\nq,0.5,%",
    ];
    for table in tables {
        assert_loads(&files(&[("m.csv", table)]), &[], &json!({ "transitions": [[[0.995, 0.005], [0, 1]]] }));
    }
}

#[test]
fn running_amounts_are_converted_to_the_unit_of_rates_and_those_of_moves_are_not() {
    let moves = ("m.csv", "from,to,rate per year,cost\na,b,2,100\nb,a,1,");
    let tables = [
        "Costs in £ per month,\nstate,cost\na,1\nb,2",
        "state,cost\n,£/month\na,1\nb,2",
        "state,cost,unit\na,1,£/month\nb,24,£/year",
    ];
    for costs in tables {
        let all = files(&[moves, ("costs.csv", costs)]);
        assert_loads(&all, &[], &json!({ "rewardRates": [[-212], [-24]] }));
    }
    let all = files(&[moves, ("costs.csv", tables[0])]);
    assert_loads(&all, &["keep-units"], &json!({ "rewardRates": [[-201], [-2]] }));
    assert_loads(&all, &["time-unit:month"], &rates(2.0 / 12.0, 1.0 / 12.0));
}

#[test]
fn the_time_between_decisions_follows_the_unit() {
    let step = |row: &str, fixes: &[&str]| {
        let table =
            format!("from,to,rate per year\na,b,2\n\nparameter,value,unit\ntime between decisions,{row}");
        serde_json::to_value(read(&files(&[("m.csv", &table)]), fixes).unwrap().model).unwrap()["step"]
            .clone()
    };
    assert_eq!([step("6,months", &[]), step("0.5", &[]), step("0.5", &["time-unit:month"])], [0.5, 0.5, 6.0]);
}

#[test]
fn chances_and_amounts_for_different_steps_are_a_question() {
    let all = files(&[("m.csv", "from,to,probability per year,cost per month\na,a,1,3")]);
    assert_eq!(assert_asks(&all, Kind::Meaning, "per month"), ["time-unit:year", "keep-units"]);
    assert_loads(&all, &["time-unit:year"], &json!({ "rewards": [[-36]] }));
    let [run, fix] = ["week", "year"].map(|unit| format!("Chances per {unit},\n,a\na,1"));
    assert_asks(&files(&[("run.csv", &run), ("fix.csv", &fix)]), Kind::Meaning, "give rates");
}

#[test]
fn names_and_remarks_are_no_units() {
    let matrix =
        "Discount of 3% per year,,\nChances estimated from 10 years of data,,\n,a,b\na,rest,0.1\nb,0,1";
    let costs = "state,annual service cost,daily cost\na,1,2\nb,3,4";
    let all = files(&[("annual service.csv", matrix), ("daily.csv", matrix), ("costs.csv", costs)]);
    let expected = json!({ "transitions": [[[0.9, 0.1], [0, 1]], [[0.9, 0.1], [0, 1]]], "rewards": [[-1, -2], [-3, -4]] });
    assert_eq!(assert_loads(&all, &[], &expected).time_unit, None);
}
