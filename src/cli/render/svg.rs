//! Draws a model as SVG.
//!
//! Each node has a row of its own, indented under its parent. Role edges run on the left, and the
//! arrows from blocked nodes in lanes on the right, so no line ever crosses a box.

use std::io::{self, Write};

use super::escape::xml;
use super::model::{Figure, Graph};
use crate::cli::output::Out;

const MARGIN: usize = 20;
const TITLE_HEIGHT: usize = 34;
const ROW_GAP: usize = 14;
/// The padding of a box, and the gap between its chips.
const PAD: usize = 6;
const CHIP_HEIGHT: usize = 22;
/// From the top of a box to the middle of its first line, where edges meet it.
const ANCHOR: usize = PAD + CHIP_HEIGHT / 2;
const LINE_WIDTH: usize = 480;
/// From the left of a box to the line that leads down to its children.
const TRUNK: usize = 16;
const LANE_WIDTH: usize = 16;
const BEND: usize = 8;

const INK: &str = "#1f2937";
const GREY: &str = "#64748b";
const RED: &str = "#b91c1c";
const LANE_COLOURS: [&str; 5] = ["#c2410c", "#7c3aed", "#0f766e", "#be185d", "#4d7c0f"];

/// A class or a remark in a box, placed from the box's corner.
struct Chip {
    text: String,
    is_class: bool,
    x: usize,
    y: usize,
    width: usize,
}

#[derive(Default)]
struct Frame {
    x: usize,
    y: usize,
    width: usize,
    height: usize,
    chips: Vec<Chip>,
    /// For a blocker: the x of the lane that its arrows share, and their colour.
    lane: Option<(usize, &'static str)>,
}

/// No font is at hand, so this errs on the wide side of common sans-serif fonts at 13 px.
fn text_width(text: &str) -> usize {
    let tenths = text.chars().map(|c| match c {
        'i' | 'j' | 'l' | 'I' | '.' | ',' | ':' | '\'' | ' ' => 40,
        'f' | 'r' | 't' | '-' | '(' | ')' | '/' => 52,
        'm' | 'w' | 'M' | 'W' | '@' | '%' => 122,
        'A'..='Z' | '#' | '<' | '>' | '&' => 96,
        '\0'..='\u{52f}' => 79,
        _ => 130,
    });
    tenths.sum::<usize>().div_ceil(10)
}

/// Sizes the box of a node: its number, then its chips in lines.
fn measure(index: usize, node: &Figure) -> Frame {
    let left = text_width(&format!("#{index}")) + 2 * PAD + 2;
    let (mut x, mut y) = (left, PAD);
    let mut frame = Frame::default();
    let classes = node.classes.iter().map(|class| (class.to_owned(), true));
    for (text, is_class) in classes.chain(node.remark.clone().map(|remark| (remark, false))) {
        let width = text_width(&text) + if is_class { 2 * PAD } else { 0 };
        if x > left && x + width > left + LINE_WIDTH {
            (x, y) = (left, y + CHIP_HEIGHT + PAD);
        }
        frame.chips.push(Chip { text, is_class, x, y, width });
        x += width + PAD;
        frame.width = frame.width.max(x);
    }
    frame.height = y + CHIP_HEIGHT + PAD;
    frame
}

/// Gives each box its row, depth first.
fn place(graph: &Graph, frames: &mut [Frame]) {
    let nodes = &graph.drawn;
    let mut y = MARGIN + TITLE_HEIGHT;
    let mut stack = vec![(0, MARGIN)];
    while let Some((index, x)) = stack.pop() {
        (frames[index].x, frames[index].y) = (x, y);
        y += frames[index].height + ROW_GAP;
        let children = nodes[index].children.iter().copied();
        let roles =
            children.clone().filter_map(|child| Some(nodes[child].parent.as_ref()?.1.as_str()));
        let indent = TRUNK + roles.map(text_width).max().unwrap_or(0) + 28;
        stack.extend(children.rev().map(|child| (child, x + indent)));
    }
}

/// Gives each blocker a lane, clear of the boxes and of the shorter lanes beside it.
fn assign_lanes(nodes: &[Figure], frames: &mut [Frame]) {
    let mut spans = std::collections::BTreeMap::new();
    for (node, frame) in nodes.iter().zip(&*frames) {
        if let Some(blocker) = node.blocker {
            let span = spans.entry(blocker).or_insert((frames[blocker].y, frames[blocker].y));
            *span = (span.0.min(frame.y), span.1.max(frame.y));
        }
    }
    let mut spans = Vec::from_iter(spans);
    spans.sort_by_key(|&(_, (top, bottom))| bottom - top);
    // By row: its y, and how far to the right it is taken.
    let mut rows: Vec<_> = frames.iter().map(|f| (f.y, f.x + f.width + LANE_WIDTH)).collect();
    rows.sort_unstable();
    for ((blocker, (top, bottom)), colour) in spans.into_iter().zip(LANE_COLOURS.iter().cycle()) {
        let passed =
            rows.partition_point(|row| row.0 < top)..rows.partition_point(|row| row.0 <= bottom);
        let x = rows[passed.clone()].iter().map(|row| row.1).max().unwrap_or(0) + LANE_WIDTH;
        rows[passed].iter_mut().for_each(|row| row.1 = x);
        frames[blocker].lane = Some((x, colour));
    }
}

pub fn draw(graph: &Graph, subject: &str, out: &mut Out) -> io::Result<()> {
    let nodes = &graph.drawn;
    let mut frames: Vec<_> =
        nodes.iter().enumerate().map(|(index, node)| measure(index, node)).collect();
    place(graph, &mut frames);
    assign_lanes(nodes, &mut frames);

    let title = format!("Least functional model of {subject}");
    let right = |frame: &Frame| frame.lane.map_or(frame.x + frame.width, |lane| lane.0);
    let width =
        frames.iter().map(right).fold(MARGIN + text_width(&title) * 5 / 4, usize::max) + MARGIN;
    let height = frames.iter().map(|frame| frame.y + frame.height).fold(0, usize::max) + MARGIN;
    let title = xml(&title);
    writeln!(
        out,
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="Helvetica, Arial, sans-serif" font-size="13" fill="{INK}">
<title>{title}</title>
<rect width="{width}" height="{height}" rx="8" fill="#fff"/>
<text x="{MARGIN}" y="{}" font-size="15" font-weight="bold">{title}</text>"##,
        MARGIN + 14
    )?;
    for (index, (node, frame)) in nodes.iter().zip(&frames).enumerate() {
        if let Some(&(parent, ref role)) = node.parent.as_ref() {
            role_edge(&frames[parent], frame, role, out)?;
        }
        let blocker = node.blocker.map(|blocker| &frames[blocker]);
        let lane = blocker.and_then(|blocker| blocker.lane);
        if let Some((blocker, lane)) = blocker.zip(lane) {
            blocking_arrow(frame, blocker, lane, out)?;
        }
        node_box(index, node, frame, lane.map(|lane| lane.1), out)?;
    }
    writeln!(out, "</svg>")
}

fn role_edge(parent: &Frame, child: &Frame, role: &str, out: &mut Out) -> io::Result<()> {
    let (x, top) = (parent.x + TRUNK, parent.y + parent.height);
    let (tip, y) = (child.x - 1, child.y + ANCHOR);
    writeln!(
        out,
        r#"<path d="M{x} {top}V{}q0 {BEND} {BEND} {BEND}H{}" fill="none" stroke="{GREY}" stroke-width="1.3"/>
<path d="M{tip} {y}l-8 -4v8z" fill="{GREY}"/>
<text x="{}" y="{}" font-style="italic">{}</text>"#,
        y - BEND,
        tip - 6,
        x + BEND + 2,
        y - 6,
        xml(role)
    )
}

fn blocking_arrow(
    blocked: &Frame,
    blocker: &Frame,
    (lane, colour): (usize, &str),
    out: &mut Out,
) -> io::Result<()> {
    let (start, from) = (blocked.x + blocked.width, blocked.y + ANCHOR);
    let (tip, to) = (blocker.x + blocker.width + 1, blocker.y + ANCHOR);
    let (sign, turn) = if from > to { ("", from - BEND) } else { ("-", from + BEND) };
    // Arrows start at the tip they share, so that their dashes coincide.
    writeln!(
        out,
        r#"<path d="M{} {to}H{}q{BEND} 0 {BEND} {sign}{BEND}V{turn}q0 {sign}{BEND} -{BEND} {sign}{BEND}H{start}" fill="none" stroke="{colour}" stroke-width="1.3" stroke-dasharray="5 3"/>
<path d="M{tip} {to}l8 -4v8z" fill="{colour}"/>"#,
        tip + 6,
        lane - BEND
    )
}

/// `blocked` is the colour of the node's arrow, if it has one.
fn node_box(
    index: usize,
    node: &Figure,
    &Frame { x, y, width, height, ref chips, .. }: &Frame,
    blocked: Option<&str>,
    out: &mut Out,
) -> io::Result<()> {
    let (fill, stroke, dashes) = match blocked {
        _ if node.is_bottom => ("#fef2f2", RED, "none"),
        Some(colour) => ("#fff", colour, "5 3"),
        None => ("#f8fafc", GREY, "none"),
    };
    writeln!(
        out,
        r#"<g transform="translate({x} {y})">
<rect width="{width}" height="{height}" rx="8" fill="{fill}" stroke="{stroke}" stroke-width="1.3" stroke-dasharray="{dashes}"/>
<text x="{}" y="{}" font-weight="bold" fill="{stroke}">#{index}</text>"#,
        PAD + 3,
        ANCHOR + 5
    )?;
    for &Chip { ref text, is_class, x, y, width } in chips {
        if is_class {
            let size = format!(r#"width="{width}" height="{CHIP_HEIGHT}""#);
            write!(out, r##"<rect x="{x}" y="{y}" {size} rx="5" fill="#dbeafe"/>"##)?;
        }
        let (middle, base, fill) = (x + width / 2, y + 16, if is_class { INK } else { stroke });
        let position = format!(r#"x="{middle}" y="{base}" text-anchor="middle""#);
        writeln!(out, r#"<text {position} fill="{fill}">{}</text>"#, xml(text))?;
    }
    writeln!(out, "</g>")
}
