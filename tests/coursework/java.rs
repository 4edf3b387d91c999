//! Java as students hand it in. These tests pass idly where no JDK is installed.

use std::fs;
use std::io::Cursor;
use std::process::Command;

use zip::ZipArchive;

use super::desk::{Desk, assert_has, big5, column, has_tool, misfit, zip};
use crate::support::Ran;

/// A class `Main` that prints `words`.
fn main_class(heading: &str, words: &str) -> String {
    format!(
        "{heading}\npublic class Main {{\n  public static void main(String[] a) {{\n    \
         System.out.println({words});\n  }}\n}}\n"
    )
}

/// A jar of one class, compiled here from `source`.
fn jar(class: &str, source: &str, manifest: &str) -> Vec<u8> {
    let desk = Desk::new();
    desk.write(&format!("{class}.java"), source);
    let mut javac = Command::new("javac");
    assert!(
        javac.arg(format!("{class}.java")).current_dir(desk.path("")).status().unwrap().success()
    );
    let name = format!("{class}.class");
    zip(&[
        ("META-INF/MANIFEST.MF", manifest.as_bytes()),
        (&name, &fs::read(desk.path(&name)).unwrap()),
    ])
}

/// Stands for the course's library, which can be started too.
fn library() -> Vec<u8> {
    let source =
        "package CYICE; public class Words { public static String get() { return \"right\"; } }";
    jar("CYICE/Words", source, "Main-Class: cal.Login\r\n")
}

fn needs_library() -> String {
    main_class("import CYICE.Words;", "Words.get()")
}

#[test]
fn java_is_compiled_whatever_its_file_is_called() {
    if !has_tool("javac") {
        return;
    }
    let desk = Desk::with_case();
    desk.write("10927101.java", format!("\u{feff}{}", main_class("package pl;", "\"right\"")));
    desk.assert_passes(&["10927101.java"]);
    desk.write("bad.java", "class Bad {\n  int x = system.out.x;\n}\n");
    let ran = desk.grade(&["bad.java"]);
    assert_has(&ran.stderr, &["bad.java:2:", "ourc: bad.java does not compile\n"]);
    desk.write("Idle.java", "class Idle {}\n");
    assert_has(&desk.grade(&["Idle.java"]).stderr, &["no class in it has a `main` method"]);
}

#[test]
fn an_eclipse_project_builds_with_packages_big5_a_module_and_tests() {
    if !has_tool("javac") {
        return;
    }
    let desk = Desk::with_case();
    let says = "package pl.text;\n// 許\npublic class Says {\n  public static String it() {\n    \
                return \"成功\".equals(\"\\u6210\\u529f\") ? \"right\" : \"garbled\";\n  }\n}\n";
    desk.write("hw/src/pl/text/Says.java", big5(says));
    desk.write("hw/src/pl/Main.java", main_class("package pl;", "Helper.it()"));
    let helper = "package pl;\nimport pl.text.*;\nimport java.util.Stack;\nclass Helper { static String it() { return Says.it(); } }";
    desk.write("hw/src/pl/Parts.java", helper);
    desk.write("hw/src/pl/Stack.java", "package pl; class Stack { half a thought }");
    desk.write("hw/src/module-info.java", "module hw { requires org.junit.jupiter.api; }");
    desk.write(
        "hw/src/pl/MainTest.java",
        "package pl;\nimport org.junit.Test;\nclass MainTest { Main m; }",
    );
    desk.write("hw/old/pl/Main.java", main_class("package pl;", "Helper.it()"));
    desk.write("hw/old/pl/Helper.java", helper.replace("Says.it()", "\"stale\""));
    let built = "built: src/pl/Main.java, src/pl/Parts.java, src/pl/text/Says.java\n";
    assert_has(&desk.assert_passes(&["hw"]), &[built]);
    desk.assert_passes(&["hw/src/pl/Main.java"]);
}

#[test]
fn a_library_is_found_through_classpath_or_where_it_lies() {
    if !has_tool("javac") {
        return;
    }
    let (desk, library) = (Desk::with_case(), library());
    desk.write("hw/src/Main.java", needs_library());
    let missing = desk.grade(&["hw"]);
    assert_eq!(missing.status, 2);
    assert_has(
        &missing.stderr,
        &["cannot find the course's jar", "beside the source", "CLASSPATH"],
    );

    desk.write("far/away/course.jar", &library);
    for class_path in ["far/away/course.jar", "far/away/*"] {
        let mut grader = desk.grader(&["--cases", "cases", "hw"]);
        let ran = Ran::of(grader.env("CLASSPATH", class_path));
        assert_eq!(ran.status, 0, "{ran:?}");
    }
    desk.write("hw/lib/course.jar", &library);
    desk.assert_passes(&["hw"]);
    desk.assert_passes(&["hw/src/Main.java"]);

    desk.write("unpacked/Main.java", needs_library());
    ZipArchive::new(Cursor::new(library)).unwrap().extract(desk.path("unpacked")).unwrap();
    desk.assert_passes(&["unpacked"]);
}

#[test]
fn a_jar_at_the_top_of_a_class_serves_all_and_has_a_row_only_if_it_is_a_program() {
    if !has_tool("javac") {
        return;
    }
    let desk = Desk::with_case();
    desk.write("class/amy.java", needs_library());
    desk.write("class/bo.jar", jar("Main", &main_class("", "\"right\""), "Main-Class: Main\n"));
    desk.write("class/cleo.java", main_class("import com.example.Words;", "Words.get()"));
    let flags = ["--cases", "cases", "--class", "class"];
    let verdicts = || column(&desk.grade_json(&flags)["submissions"], "verdict");
    assert_eq!(verdicts(), ["not-graded", "passed", "compile-error"]);
    desk.write("class/PAL.jar", library());
    let ran = desk.grade(&flags);
    assert_has(
        &ran.stdout,
        &["2 of 3 submissions", "the package com.example is missing; if a jar"],
    );
    assert_has(&ran.stderr, &["taken as a library: PAL.jar"]);
}

#[test]
fn nothing_relies_on_java_speaking_english() {
    if !has_tool("javac") {
        return;
    }
    let desk = Desk::with_case();
    let grade =
        |language: &str, program: &[&str]| {
            let mut grader = desk.grader(&[&["--cases", "cases", "--"], program].concat());
            Ran::of(grader.env(
                "JAVA_TOOL_OPTIONS",
                format!("-Duser.language={language} -Dfile.encoding=UTF-8"),
            ))
        };
    desk.write("a/Main.java", main_class("import org.lost.Words;", "1"));
    assert_has(&grade("ja", &["a"]).stderr, &["エラー", "the package org.lost is missing"]);
    assert_has(&grade("ja", &["java", "Absent"]).stderr, &["Java cannot load that class"]);
    assert_has(
        &grade("ja", &["java", "--no-such-flag", "Main"]).stderr,
        &["the Java virtual machine cannot start"],
    );
    assert_has(&grade("ja", &["java", "-jar", "cases/a.in"]).stderr, &["Java does not start it"]);
    let point = r#"String.format("%.1f", 0.5).equals("0.5") ? "right" : "comma""#;
    desk.write("b/Main.java", main_class("", point));
    assert_eq!(grade("de", &["b"]).status, 0);
}

#[test]
fn a_java_that_does_not_start_is_this_machines_fault() {
    if !has_tool("javac") {
        return;
    }
    let desk = Desk::new();
    desk.write("class/Main.java", main_class("", "1"));
    let mut grader = desk.grader(&["--class", "class"]);
    let ran = Ran::of(grader.env("JAVA", format!("'{}' refuse asked No runtime.", misfit())));
    assert_eq!(ran.status, 2);
    assert_has(&ran.stdout, &["not graded", "does not start: install a JDK"]);
}
