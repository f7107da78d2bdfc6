//! The teaching page in a real browser.
#![cfg(unix)]

mod chromium;

use crate::common::{uwd, uwd_with_input};
use chromium::Chromium;
use itertools::{Itertools, iproduct};
use serde_json::{Value, json};
use uwd::Monomial;

fn explained(topic: &str) -> Value {
    uwd(&format!("explain {topic} --format json")).json()
}

#[test]
#[ignore = "needs Chromium"]
fn the_page_works_in_chromium() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("proof.html");
    assert_eq!(uwd_with_input(&["report", "--out", path.to_str().unwrap()], "").code, 0);
    let url = format!("file://{}", path.display());
    let mut browser = Chromium::start();
    browser.open(&url);
    browser.evaluate(include_str!("reader.js"));
    browser.evaluate(include_str!("looks.js"));

    the_keyboard_works(&mut browser);
    the_calculator_agrees_with_the_library(&mut browser);
    the_explorer_agrees_with_explain(&mut browser);
    every_link_leads_to_something_visible(&mut browser);
    a_reader_steps_through_the_cases(&mut browser);
    a_reader_finds_the_way_by_the_tree(&mut browser);
    the_block_tool_agrees_with_explain(&mut browser);
    formulas_are_set_in_the_pages_own_font(&mut browser);
    for width in [390, 1280] {
        nothing_is_clipped_or_sticks_out(&mut browser, width);
    }
    it_reads_without_javascript(&mut browser);

    let requests =
        browser.events.iter().filter(|event| event["method"] == "Network.requestWillBeSent");
    let addresses = requests.map(|event| event["params"]["request"]["url"].as_str().unwrap());
    assert_eq!(
        addresses.filter(|address| !address.starts_with("data:")).unique().collect_vec(),
        [&url]
    );
    assert_eq!(browser.complaints(), Vec::<&Value>::new());
    browser.evaluate("console.error('a control')");
    assert_eq!(browser.complaints().len(), 1);
}

fn the_keyboard_works(browser: &mut Chromium) {
    browser.evaluate("all('.bit')[0].focus()");
    browser.press(" ", 32, " ");
    assert_eq!(browser.evaluate("calculatorShows().product"), explained("F2F4*F2F3")["product"]);

    browser.evaluate("all('#marks button')[0].focus()");
    browser.press("Enter", 13, "\r");
    (0..4).for_each(|_| browser.press("Tab", 9, ""));
    (0..2).for_each(|_| browser.press("Enter", 13, "\r"));
    assert_eq!(browser.evaluate("document.activeElement.ariaLabel"), "a25: assumed not zero");
    assert!(
        browser
            .evaluate("explorerShows().verdict")
            .as_str()
            .unwrap()
            .starts_with("No pattern survives")
    );
}

fn the_calculator_agrees_with_the_library(browser: &mut Chromium) {
    let monomial = |mask: u32| Monomial::of((1..=6).filter(|k| mask >> (k - 1) & 1 == 1));
    let shown = browser.evaluate("[...Array(4096).keys()].map((k) => multiply(k >> 6, k & 63))");
    for ((left, right), shown) in iproduct!(0..64, 0..64).zip_eq(shown.as_array().unwrap()) {
        let (left, right) = (monomial(left), monomial(right));
        let (product, sign) = left.product_with_sign(&right);
        assert_eq!(shown["product"], format!("{}{product}", if sign < 0 { "-" } else { "" }));
        assert_eq!(
            shown["mask"],
            (1..=6).map(|k| u8::from(product.generators().contains(&k))).join("")
        );
        assert_eq!(shown["shared"], left.shared_with(&right));
        assert_eq!(shown["commute"], left.commutes_with(&right));
    }
    assert_eq!(
        browser.evaluate("multiply(0b111010, 0b010111).swaps"),
        explained("F2F4F5F6*F1F2F3F5")["steps"][0]["swaps"]
    );
}

fn the_explorer_agrees_with_explain(browser: &mut Chromium) {
    let choices = "a21=0 a21=0,a25!=0 a22=0 a21=0,a31=0 c35=0,a26!=0 a24=0,c38!=0 a22=0,a23=0,a28=0,c21=0 \
                   a22!=0,a25=0 a24=0,a26=0,a27=0 a21!=0,c33!=0 a22=0,a32=0,c23=0,c33=0,a24=0";
    for marks in choices.split_whitespace() {
        let (shown, expected) = (browser.evaluate(&format!("assume('{marks}')")), explained(marks));
        assert_eq!(shown["patterns"], expected["patterns"], "{marks}");
        let steps = expected["deductions"]
            .as_array()
            .unwrap()
            .chunk_by(|x, y| x["reason"] == y["reason"] && !y["conclusion"].is_null());
        let steps = steps.map(|run| {
            let premises = run.iter().flat_map(|step| step["premises"].as_array().unwrap()).unique();
            json!({
                "conclusions": run.iter().filter_map(|step| step["conclusion"].as_str()).collect_vec(),
                "premises": premises.collect_vec(),
                "struck": run[0]["reason"].as_str().unwrap().matches('[').count(),
            })
        });
        assert_eq!(shown["deductions"], Value::from_iter(steps), "{marks}");
        let verdict = match expected["patterns"].as_array().unwrap().len() {
            0 => "No pattern survives".into(),
            count => format!("Surviving patterns: {count} of"),
        };
        assert!(shown["verdict"].as_str().unwrap().starts_with(&verdict), "{marks}");
    }
}

fn every_link_leads_to_something_visible(browser: &mut Chromium) {
    assert_eq!(browser.evaluate("brokenLinks()"), json!([]));
    // A pattern that the last marks hid, a leaf deep in the tree, and a claim inside a fold.
    for selector in ["#patterns [hidden]", ".tree .leaf", ".sound details"] {
        assert_eq!(browser.evaluate(&format!("all('{selector}')[0].checkVisibility()")), false);
        assert_eq!(browser.evaluate(&format!("follow(all('{selector}')[0].id)")), true);
    }
}

fn names(list: &Value) -> impl Iterator<Item = &str> {
    list.as_array().into_iter().flatten().map(|name| name.as_str().unwrap())
}

fn a_reader_steps_through_the_cases(browser: &mut Chromium) {
    for id in ["step-3-case-1", "step-3-case-3", "step-4", "step-5"] {
        let chain = explained(id)["chain"].as_array().unwrap().clone();
        let shows = format!("chainShows('chain-{id}')");
        assert_eq!(browser.evaluate(&format!("follow('chain-{id}')")), true);
        browser.evaluate(&format!("all('#chain-{id} [name=next]')[0].focus()"));
        for (number, step) in (1..).zip(&chain) {
            let equations = step["equations"].as_array().unwrap().iter().map(|one| {
                let equation = one["equation"].as_str().unwrap().replace([' ', '_'], "");
                format!("{} {equation}", one["source"].as_str().unwrap())
            });
            let zeros = names(&step["known"]["zero"]).chain(names(&step["settles"]["zero"]));
            let expected = json!({
                "place": format!("{number} of {}", chain.len()),
                "visible": [number],
                "equations": equations.collect_vec(),
                "zeros": zeros.sorted().collect_vec(),
                "contradiction": step["settles"].is_null(),
            });
            assert_eq!(browser.evaluate(&shows), expected, "{id}");
            the_board_has_every_fact_in_force(browser, id, step);
            browser.press("Enter", 13, "\r");
        }
        browser.evaluate(&format!("all('#chain-{id} [name=back]')[0].click()"));
        assert_eq!(browser.evaluate(&shows)["visible"], json!([chain.len() - 1]));
    }
}

fn the_board_has_every_fact_in_force(browser: &mut Chromium, id: &str, step: &Value) {
    let facts = [&step["known"], &step["settles"]];
    let zeros = facts.iter().flat_map(|facts| names(&facts["zero"])).collect_vec();
    let sets = facts.iter().flat_map(|facts| facts["not_all_zero"].as_array()).flatten();
    let open = |set| names(set).filter(|name| !zeros.contains(name)).sorted().collect_vec();
    let (single, several): (Vec<_>, Vec<_>) = sets.map(open).partition(|set| set.len() < 2);
    let non_zero = single.concat().into_iter().sorted().dedup().collect_vec();
    let doubts = several.into_iter().filter(|set| !set.iter().any(|name| non_zero.contains(name)));

    let board = browser.evaluate(&format!("boardShows('chain-{id}')"));
    assert_eq!(names(&board["≠0"]).collect_vec(), non_zero, "{step}");
    let signed = board.as_object().unwrap().iter().filter(|(mark, _)| !mark.ends_with('0'));
    let shown = signed.map(|(_, set)| names(set).collect_vec());
    assert_eq!(shown.sorted().collect_vec(), doubts.sorted().collect_vec(), "{step}");
    assert_eq!(
        browser.evaluate(&format!("all('#chain-{id} .one-line')[0].checkVisibility()")),
        facts.iter().any(|facts| facts["one_line"] == true)
    );
}

fn a_reader_finds_the_way_by_the_tree(browser: &mut Chromium) {
    let id = "chain-step-3-case-1";
    let chain = explained("case-1")["chain"].take();
    let limbs = chain.as_array().unwrap().chunk_by(|x, y| x["branch"] == y["branch"]).collect_vec();
    assert_eq!(browser.evaluate(&format!("all('#{id} .outline a').length")), limbs.len());
    // Backwards, so that no step is reached by merely going on.
    for (place, limb) in limbs.iter().enumerate().rev() {
        browser.evaluate(&format!("all('#{id} .outline a')[{place}].focus()"));
        browser.press("Enter", 13, "\r");
        let first: usize = limbs[..place].iter().map(|limb| limb.len()).sum::<usize>() + 1;
        assert_eq!(browser.evaluate(&format!("chainShows('{id}').visible")), json!([first]));
        let cited = limb.iter().flat_map(|step| step["equations"].as_array().unwrap());
        let sources = cited.map(|one| one["source"].as_str().unwrap()).sorted().dedup().join("");
        let depth = limb[0]["branch"].as_array().unwrap().len();
        for _ in limb.iter() {
            let shown = browser.evaluate(&format!("treeShows('{id}')"));
            assert_eq!(shown, json!({ "marked": [place], "depth": depth, "sources": sources }));
            browser.evaluate(&format!("all('#{id} [name=next]')[0].click()"));
        }
    }
    assert_eq!(browser.evaluate(&format!("follow('{id}-16')")), true);
}

fn the_block_tool_agrees_with_explain(browser: &mut Chromium) {
    // The actions, and the blocks that each group then owns.
    for (actions, owned) in [
        ("", "4,0,0"),
        ("line(2); line(3); give(2, 1)", "2+1,1,0"),
        ("line(2)", "3,1,0"),
        ("choose(6, 2); line(3); give(1, 1)", "3,3"),
        ("choose(12, 6); line(1); give(0, 5); give(1, 2)", "0,0,2,0,0,1"),
        ("choose(3, 1); line(1)", "1+2"),
        ("choose(32, 5); line(5); line(7); give(1, 4)", "5+1,0,0,0,2"),
    ] {
        let shown = browser.evaluate(&format!("{actions}; blocksShow()"));
        assert_eq!(shown["topic"], format!("blocks={owned}"));
        let expected = explained(&format!("blocks={owned}"));
        for key in ["antennas", "sizes", "rate"] {
            assert_eq!(shown[key], expected[key], "{actions}");
        }
    }
    for (antennas, groups) in [(16, 4), (8, 2), (12, 3), (32, 5)] {
        browser.evaluate(&format!("choose({antennas}, {groups})"));
        let whole = browser.evaluate("blocksShow()");
        let fairest = browser.evaluate("all('[name=fairest]')[0].click(); blocksShow()");
        let most = uwd::largest_size(antennas, groups).unwrap().size();
        assert!(
            whole["verdict"].as_str().unwrap().ends_with(&format!("gives every group {most}."))
        );
        assert!(
            fairest["verdict"]
                .as_str()
                .unwrap()
                .ends_with(&format!("has {most}, the most that any design allows."))
        );
        assert_eq!(fairest["sizes"], explained(fairest["topic"].as_str().unwrap())["sizes"]);
    }
}

/// Whatever the machine has, Chromium must draw with the embedded font, and by its MATH table.
fn formulas_are_set_in_the_pages_own_font(browser: &mut Chromium) {
    for domain in ["DOM", "CSS"] {
        browser.call(&format!("{domain}.enable"), json!({}));
    }
    let root = browser.call("DOM.getDocument", json!({}))["root"]["nodeId"].clone();
    let letter = browser
        .call("DOM.querySelector", json!({ "nodeId": root, "selector": "#result msub > mi" }));
    let used = browser.call("CSS.getPlatformFontsForNode", letter)["fonts"].clone();
    assert_eq!(
        used.as_array().unwrap().iter().map(|font| &font["isCustomFont"]).collect_vec(),
        [true]
    );
    let drop = |browser: &mut Chromium, font: &str| {
        browser.evaluate(&format!("subscriptDrop('{font}')")).as_f64().unwrap()
    };
    assert!(drop(browser, "") > 0.19 && drop(browser, "serif") < 0.19);
    browser.evaluate("all('details').forEach((fold) => (fold.open = true))");
    assert_eq!(browser.evaluate("blankGlyphs()"), json!([]));
    browser.evaluate("all('footer')[0].insertAdjacentHTML('beforeend', '<math><mi>∮</mi></math>')");
    assert_eq!(browser.evaluate("blankGlyphs()"), json!(["∮"]));
}

fn nothing_is_clipped_or_sticks_out(browser: &mut Chromium, width: u32) {
    browser.call(
        "Emulation.setDeviceMetricsOverride",
        json!({ "width": width, "height": 800, "deviceScaleFactor": 1, "mobile": false }),
    );
    let mut misfits = |script: &str| browser.evaluate(script).as_array().unwrap().clone();
    // Folded and unfolded, the patterns stand in different grids.
    for (state, within) in [
        ("all('details').forEach((fold) => (fold.open = false)); assume('a21=0')", "body"),
        ("assume('a21=0,a25!=0'); all('#explorer-why')[0].open = true", "#explorer"),
        ("choose(32, 1)", "#blocks"),
        ("choose(32, 3); all('[name=fairest]')[0].click()", "#blocks"),
        ("choose(32, 12)", "#blocks"),
        (
            "all('#presets button').at(-1).click(); all('details').forEach((fold) => (fold.open = true))",
            "body",
        ),
    ] {
        assert_eq!(
            misfits(&format!("{state}; misfits('{within}')")),
            [""; 0],
            "{state} at {width} px"
        );
    }
    assert_eq!(misfits("misfitsWhileStepping()"), [""; 0], "at {width} px");
    for (selector, style) in [
        (".group:last-child > :last-child math", "font-size: 2em"),
        ("#short-proof .display", "width: 3em"),
        ("#rates", "min-width: 2000px"),
        ("#calculator-form p", "height: 0.5em; overflow: hidden"),
        (".graph text", "font-size: 30px"),
    ] {
        assert_ne!(
            misfits(&format!("misfitsWith('{selector}', '{style}')")).len(),
            0,
            "{selector}"
        );
    }
}

fn it_reads_without_javascript(browser: &mut Chromium) {
    let url = browser.evaluate("location.href.split('#')[0]");
    browser.call("Emulation.setScriptExecutionDisabled", json!({ "value": true }));
    browser.open(url.as_str().unwrap());
    browser.evaluate(include_str!("reader.js"));
    assert_eq!(browser.evaluate("all('#marks')[0].checkVisibility()"), false);
    assert_eq!(browser.evaluate("calculatorShows().product"), explained("F1F2F4*F2F3")["product"]);
    assert_eq!(browser.evaluate("explorerShows().patterns.length"), 63);
    assert_eq!(browser.evaluate("all('.stepper li[hidden], .stepper button').length"), 0);
}
