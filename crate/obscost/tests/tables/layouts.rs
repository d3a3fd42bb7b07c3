//! Totals, typos, which way a table goes, LaTeX, and layouts that are not known.

use crate::support::{assert_asks, assert_loads, files, read};
use obscost::Kind;
use serde_json::json;

const RUN: (&str, &str) = ("run.csv", ",good,worn\ngood,0.9,0.1\nworn,0.2,0.8");

#[test]
fn totals_are_known_by_their_arithmetic() {
    let tables = [
        ",1,2,Total\n1,8,2,10\n2,3,7,10\nTotal,11,9,20",
        ",a,b,Summe\na,8,2,10\nb,6,14,20",
        ",a,b\na,8,2\nb,3,7\nAlle,11,9",
        ",a,b,\na,8,2,10\nb,3,7,10\n,11,9,20",
        "8,2,10\n3,7,10\n11,9,20",
        ",a,b,Σ\na,80,20,100\nb,30,70,100\nΣ,110,90,200",
        "from,to,p\na,a,0.8\na,b,0.2\nb,a,0.3\nb,b,0.7\nGesamt,,2",
        "from,to,p\na,a,8\na,b,2\na,Sum,10\nb,a,3\nb,b,7\nb,Sum,10\nSum,a,11\nSum,b,9\nSum,Sum,20",
    ];
    for table in tables {
        assert_loads(
            &files(&[("m.csv", table)]),
            &["counts"],
            &json!({ "transitions": [[[0.8, 0.2], [0.3, 0.7]]] }),
        );
    }
    let costs = ("costs.csv", "state,run,fix,Gesamt\ngood,1,2,3\nworn,3,4,7\nGesamt,4,6,10");
    assert_loads(&files(&[RUN, ("fix.csv", RUN.1), costs]), &[], &json!({ "rewards": [[-1, -2], [-3, -4]] }));
}

#[test]
fn a_sum_is_no_total_in_a_table_that_is_right_as_it_stands() {
    let half = json!({ "transitions": [[[0.25, 0.25, 0.5], [0.25, 0.25, 0.5], [0.5, 0, 0.5]]] });
    let matrix = ("m.csv", ",a,b,c\na,.25,.25,.5\nb,.25,.25,.5\nc,.5,0,.5");
    assert_loads(&files(&[matrix]), &[], &half);
    let long = "from,to,p\na,a,.25\na,b,.25\na,c,.5\nb,a,.25\nb,b,.25\nb,c,.5\nc,a,.5\nc,c,.5";
    assert_loads(&files(&[("m.csv", long)]), &[], &half);
    let costs = ("costs.csv", "state,cost\na,1\nb,2\nc,3");
    assert_loads(&files(&[matrix, costs]), &[], &json!({ "rewards": [[-1], [-2], [-3]] }));
    let counts = files(&[("m.csv", ",a,b,c\na,8,2,10\nb,3,7,10\nc,11,9,20")]);
    assert_eq!(read(&counts, &["counts", "keep-totals"]).unwrap().model.build().unwrap().states().len(), 3);
}

#[test]
fn a_typo_is_asked_about_and_the_first_fix_joins_the_names() {
    let cases = [
        files(&[RUN, ("costs.csv", "state,cost\ngood,1\nwron,2")]),
        files(&[("run.csv", ",good,worn\ngood,0.9,0.1\nwron,0.2,0.8")]),
        files(&[("m.csv", "from,to,p\ngood,good,0.9\ngood,worn,0.1\nwron,good,0.2\nworn,worn,0.8")]),
    ];
    for all in cases {
        let fixes = assert_asks(&all, Kind::Name, "wron");
        assert_loads(&all, &[&fixes[0]], &json!({ "transitions": [[[0.9, 0.1], [0.2, 0.8]]] }));
    }
    let rates = files(&[("m.csv", "from,to,rate\ngood,worn,1\nwron,failed,2")]);
    assert!(assert_asks(&rates, Kind::Name, "“worn”").contains(&"distinct:wron".into()));
    assert_eq!(read(&rates, &["distinct:wron"]).unwrap().model.build().unwrap().states().len(), 4);
}

#[test]
fn names_that_are_meant_to_differ_are_not_asked_about() {
    let tables = [
        "from,to,rate\ngood,fair,1\nfair,fail,2\nfail,good,3",
        "from,to,rate\nnew,stage 1,1\nstage 2,dead,1\ntype A,dead,1\nnew,type B,1",
        "from,to,p\nmild,mild,1\nwild,wild,1",
        "action,from,to,p\nsell,a,a,1\nfell,a,a,1",
    ];
    tables.iter().for_each(|table| drop(assert_loads(&files(&[("m.csv", table)]), &[], &json!({}))));
}

#[test]
fn an_amount_may_go_by_the_state_that_is_reached() {
    for heading in ["new state", "destination state", "state entered"] {
        let rewards = format!("{heading},reward\ngood,10\nworn,0");
        assert_loads(&files(&[RUN, ("rewards.csv", &rewards)]), &[], &json!({ "rewards": [[9], [2]] }));
    }
    let all = files(&[RUN, ("states.csv", "state,cost per cycle,cost on entry\ngood,1,0\nworn,2,400")]);
    let fixes = assert_asks(&all, Kind::Meaning, "entered");
    assert_loads(&all, &[&fixes[0]], &json!({ "rewards": [[-41], [-2]] }));
    assert_loads(&all, &[&fixes[1]], &json!({ "rewards": [[-1], [-402]] }));
}

#[test]
fn labels_may_say_that_the_columns_are_the_states_moved_from() {
    let expected = json!({ "transitions": [[[0.8, 0.15, 0.05], [0.05, 0.8, 0.15], [0.15, 0.05, 0.8]]] });
    for top in ["to \\ from,a,b,c", ",From,,\nTo,a,b,c"] {
        assert_loads(
            &files(&[("m.csv", &format!("{top}\na,.8,.05,.15\nb,.15,.8,.05\nc,.05,.15,.8"))]),
            &[],
            &expected,
        );
    }
}

#[test]
fn states_can_be_put_in_the_order_of_the_column_from() {
    let all = files(&[("m.csv", "from,to,p\na,c,1\nb,b,1\nc,c,1")]);
    let states = |fixes| read(&all, fixes).unwrap().model.build().unwrap().states().join("");
    assert_eq!([states(&[]), states(&["from-order"])], ["acb", "abc"]);
}

#[test]
fn latex_is_read_as_lecturers_write_it() {
    let two = r"\[ P_{run} = \begin{bmatrix} \frac{9}{10} & \frac1{10} \\ 0 & 1 \end{bmatrix}, \quad
        P_{fix} = \left(\begin{array}{cc} 1 & 0 \\[2pt] 1 & 0 \end{array}\right) \]";
    let expected =
        json!({ "actions": ["run", "fix"], "transitions": [[[0.9, 0.1], [0, 1]], [[1, 0], [1, 0]]] });
    assert_loads(&files(&[("m.tex", two)]), &[], &expected);
    let bordered = r"\bordermatrix{ & as new & worn \cr as new & 0.9 & 0.1 \cr worn & 0 & 1 \cr}";
    let float = r"\begin{table}[ht] \centering % a remark & more
        \caption{Weekly transition probabilities}
        \begin{tabular}{@{}l*{2}{c}@{}} \toprule
         & \multicolumn{2}{c}{To} \\ \cmidrule(lr){2-3}
        From & \textbf{as new} & \textbf{worn} \\ \midrule
        \textbf{as new} & $90\%$ & 10\% \\
        \textbf{worn} & -- & 100\% \\ \bottomrule
        \end{tabular}\label{t} \end{table}";
    let expected = json!({ "states": ["as new", "worn"], "transitions": [[[0.9, 0.1], [0, 1]]] });
    let unit = |text| assert_loads(&files(&[("m.tex", text)]), &[], &expected).time_unit;
    assert_eq!([unit(bordered), unit(float)], [None, Some("week".into())]);
}

#[test]
fn an_unknown_layout_shows_what_was_found_and_offers_no_fix() {
    let cases = [
        ("Hello there\nthis is no model", "Hello there"),
        ("action,move,probability\nrun,a > a,0.5\nrun,a > b,0.5\nfix,a > a,1\nfix,b > a,1", "action, move"),
        (r#"{"P": [[[1]]], "R": [[0]]}"#, "“P”, “R”"),
    ];
    for (text, found) in cases {
        let all = files(&[("m.txt", text)]);
        assert_asks(&all, Kind::Format, "templates");
        assert_eq!(assert_asks(&all, Kind::Format, found), [""; 0]);
    }
}
