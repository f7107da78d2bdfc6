//! The teaching page in a real browser.
#![cfg(unix)]

mod chromium;
#[path = "../common/mod.rs"]
mod common;

use chromium::Chromium;
use common::{uwd, uwd_with_input};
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

    the_keyboard_works(&mut browser);
    the_calculator_agrees_with_the_library(&mut browser);
    the_explorer_agrees_with_explain(&mut browser);
    every_link_leads_to_something_visible(&mut browser);
    nothing_sticks_out_of_a_phone(&mut browser);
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
        let steps = expected["deductions"].as_array().unwrap().iter();
        let steps = steps
            .map(|step| json!({ "conclusion": step["conclusion"], "premises": step["premises"] }));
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

fn nothing_sticks_out_of_a_phone(browser: &mut Chromium) {
    browser.call(
        "Emulation.setDeviceMetricsOverride",
        json!({ "width": 360, "height": 740, "deviceScaleFactor": 1, "mobile": false }),
    );
    browser.evaluate("all('details').forEach((fold) => (fold.open = true))");
    assert!(browser.evaluate("document.documentElement.scrollWidth").as_u64().unwrap() <= 360);
}

fn it_reads_without_javascript(browser: &mut Chromium) {
    let url = browser.evaluate("location.href.split('#')[0]");
    browser.call("Emulation.setScriptExecutionDisabled", json!({ "value": true }));
    browser.open(url.as_str().unwrap());
    browser.evaluate(include_str!("reader.js"));
    assert_eq!(browser.evaluate("all('#marks')[0].checkVisibility()"), false);
    assert_eq!(browser.evaluate("calculatorShows().product"), explained("F1F2F4*F2F3")["product"]);
    assert_eq!(browser.evaluate("explorerShows().patterns.length"), 63);
}
