//! The page, stepped through in headless Chromium and compared with `trace`.

use std::fs;
use std::path::Path;

use serde_json::Value;

use crate::{Folder, tool};

const BROWSERS: [&str; 3] = ["chromium", "chromium-browser", "google-chrome"];

/// Added to the page, to use it as a reader does and to note what it shows.
const READER: &str = r#"
const text = (selector) => document.querySelector(selector).textContent;
const all = (selector) => [...document.querySelectorAll(selector)];
const look = () => ({
  step: text('#step'),
  headline: text('#headline'),
  deciding: all('#demands .current .name').map((it) => it.textContent)[0],
  table: all('#vertices tr').map((it) => [it.cells[0].textContent, it.cells[3].textContent]),
  graph: all('.figure [data-room]').map((it) => it.lastElementChild.textContent),
  tree: all('#tree .node > div').length,
  dashed: all('.figure .unprogressive').length,
  ending: document.querySelector('#ending').hidden ? null : text('#ending'),
});
const press = (keys) => {
  for (const key of keys) document.body.dispatchEvent(new KeyboardEvent('keydown', { key, bubbles: true }));
  return look();
};
const report = (seen) => document.documentElement.replaceChildren(encodeURIComponent(JSON.stringify(seen)));
"#;

/// Opens `run.html` at an address, and gives the value of a JavaScript expression there.
fn browse(chromium: &Path, folder: &Folder, address: &str, expression: &str) -> Vec<Value> {
    let page = format!("{}<script>{READER}report({expression})</script>", folder.read("run.html"));
    fs::write(folder.path("read.html"), page).unwrap();
    let profile = format!("--user-data-dir={}", folder.path("profile").display());
    let url = format!("file://{}{address}", folder.path("read.html").display());
    let flags = "--headless --disable-gpu --disable-quic --no-first-run --disable-sync \
        --disable-background-networking --disable-component-update --dump-dom";
    let mut arguments: Vec<&str> = flags.split(' ').chain([&*profile, &*url]).collect();
    // Chromium does not start as root with its sandbox on.
    #[cfg(unix)]
    if std::os::unix::fs::MetadataExt::uid(&fs::metadata(folder.path("read.html")).unwrap()) == 0 {
        arguments.push("--no-sandbox");
    }
    let output = folder.run(chromium, &arguments);
    let dom = String::from_utf8(output.stdout).unwrap();
    let errors = String::from_utf8_lossy(&output.stderr);
    let start = dom.find("\">%5B").unwrap_or_else(|| panic!("the page did not run: {errors}"));
    let mut pieces = dom[start + 2..dom.rfind("</html>").unwrap()].split('%').skip(1);
    let mut bytes = Vec::new();
    for (code, rest) in pieces.by_ref().map(|piece| piece.split_at(2)) {
        bytes.push(u8::from_str_radix(code, 16).unwrap());
        bytes.extend(rest.bytes());
    }
    serde_json::from_slice(&bytes).unwrap()
}

/// A measurement of `trace`, as the page spells it.
fn spelled(measurement: &Value) -> String {
    let Some(strings) = measurement["mu"].as_array() else { return "⊤".into() };
    let strings = strings.iter().map(|it| it.as_str().filter(|it| !it.is_empty()).unwrap_or("ε"));
    let phi = measurement["phi"].as_u64().map_or("∞".into(), |phi| phi.to_string());
    format!("(⟨{}⟩, {phi})", Vec::from_iter(strings).join(", "))
}

#[test]
fn each_step_of_the_page_is_that_of_trace() {
    let Some(chromium) = tool(&BROWSERS) else { return };
    let folder = Folder::new();
    for game in ["layers", "server", "deep-tree", "awkward.mppg"] {
        folder.batch(game, "export run run.html").unwrap();
        let trace = folder.mpplift(&["trace", game, "--format", "jsonl"]).unwrap();
        let steps = trace.lines().count();
        let seen = browse(
            &chromium,
            &folder,
            "",
            &format!("[look(), ...Array.from(Array({steps}), () => press('s'))]"),
        );
        let mut table: Vec<[String; 2]> = serde_json::from_value(seen[0]["table"].clone()).unwrap();
        assert!(table.iter().all(|[_, measurement]| measurement == "(⟨⟩, 0)"));
        for (line, page) in trace.lines().zip(&seen[1..]) {
            let step: Value = serde_json::from_str(line).unwrap();
            let name = step["vertex"].as_str().unwrap();
            let [before, after] = ["before", "after"].map(|it| spelled(&step[it]));
            assert_eq!(page["step"], format!("Step {} of {steps}", step["step"]));
            assert_eq!(page["headline"], format!("{name} went from {before} to {after}."));
            assert_eq!(page["deciding"], step["edge"]["to"]);
            table.iter_mut().find(|[it, _]| it == name).unwrap()[1] = after;
            assert_eq!(page["table"], serde_json::json!(table));
            assert_eq!(page["graph"], Value::from_iter(table.iter().map(|[_, it]| it.clone())));
            assert_eq!(page["tree"], table.len());
            assert_eq!(page["ending"].is_string(), step["step"] == steps);
        }
    }
}

#[test]
fn a_link_the_keys_and_the_slider_lead_where_the_debugger_goes() {
    let Some(chromium) = tool(&BROWSERS) else { return };
    let folder = Folder::new();
    folder.batch("memory", "export run run.html 20..").unwrap();
    let slide = "(slider.value = 5, slider.dispatchEvent(new Event('input')), look())";
    let keys = "['2n', 'N', 'jw', '3S', '77G', 'g', 'G'].map(press)";
    let seen = browse(&chromium, &folder, "#step=30", &format!("[look(), ...{keys}, {slide}]"));
    let commands = "goto 30; next 2; next-back; select middle; change; back 3; goto 77; goto 20; goto 110; goto 25";
    let said = folder.batch("memory", commands).unwrap();
    let steps =
        said.lines().filter_map(|line| Some(line.strip_prefix("step ")?.split_once(':')?.0));
    assert_eq!(steps.clone().count(), seen.len(), "{said}");
    for (step, page) in steps.zip(&seen) {
        assert_eq!(page["step"], format!("Step {step} of 110"));
        folder.batch("memory", &format!("goto {step}; export game g.svg")).unwrap();
        assert_eq!(page["dashed"], folder.read("g.svg").matches("move unprogressive").count());
    }
    let ending = seen[7]["ending"].as_str().unwrap();
    assert!(ending.contains("Con wins from middle") && ending.contains("for ever"), "{ending}");
}
