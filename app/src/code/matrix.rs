//! Generator matrices, as pictures first and digits on demand.

use crate::ui::{CopyButton, Term, math};
use leptos::prelude::*;
use selfdual_core::construction::{BlockMatrix, Part};
use selfdual_core::{Alphabet, Inspection, Ring, SelfDualCode, Word};
use std::fmt::Write;
use wasm_bindgen::JsCast;

/// One matrix, with its rows as digits.
#[derive(Clone, PartialEq)]
struct Picture {
    tab: &'static str,
    caption: String,
    rows: Vec<String>,
    blocks: Vec<Part>,
    alphabet: Alphabet,
    /// Whether it generates the code that the steps start from, and not the code on screen.
    is_parent: bool,
    is_gray_image: bool,
}

fn digit(character: u8) -> usize {
    char::from(character).to_digit(16).unwrap_or(0) as usize
}

fn binary(tab: &'static str, caption: String, rows: &[Word], length: usize) -> Picture {
    let rows = rows.iter().map(|row| row.digits(length)).collect();
    Picture {
        tab,
        caption,
        rows,
        blocks: Vec::new(),
        alphabet: Ring::F2.into(),
        is_parent: false,
        is_gray_image: false,
    }
}

fn constructed(matrix: &BlockMatrix, is_parent: bool) -> Vec<Picture> {
    let (tab, image_tab, whose) = match is_parent {
        true => ("Parent as constructed", "Parent’s binary image", " This is the parent, before the steps."),
        false => ("As constructed", "Binary image", ""),
    };
    let digits = matrix.alphabet.digits();
    let row = |row: &Vec<u8>| row.iter().map(|&entry| digits[usize::from(entry)].0).collect();
    let over_ring = Picture {
        tab,
        caption: format!("The generator matrix over {}.{whose}", super::rings::title(matrix.alphabet)),
        rows: matrix.rows.iter().map(row).collect(),
        blocks: matrix.parts.clone(),
        alphabet: matrix.alphabet,
        is_parent,
        is_gray_image: false,
    };
    let image = (digits.len() > 2).then(|| {
        let multiples: Vec<String> = digits
            .iter()
            .enumerate()
            .filter(|(digit, _)| digit.is_power_of_two())
            .map(|(_, (_, t))| format!("{t}·r").replace("1·", ""))
            .collect();
        let caption = format!("The Gray images of each row {}.{whose}", multiples.join(", then of each "));
        Picture {
            is_parent,
            is_gray_image: true,
            ..binary(image_tab, caption, &matrix.binary_image(), matrix.binary_length())
        }
    });
    [over_ring].into_iter().chain(image).collect()
}

fn reduced(code: &SelfDualCode) -> Vec<Picture> {
    let (standard, order) = code.standard_form();
    let moved = order.iter().enumerate().filter(|&(i, &was)| i != usize::from(was));
    let moved: Vec<String> = moved.map(|(i, &was)| format!("{} to {}", usize::from(was) + 1, i + 1)).collect();
    let how = if moved.is_empty() {
        "No column had to move".into()
    } else {
        format!("Columns were moved: {}", moved.join(", "))
    };
    let echelon = (!moved.is_empty()).then(|| {
        let caption = "The reduced row echelon form, in the code’s own coordinates.".into();
        binary("Echelon form", caption, code.generator(), code.length())
    });
    let standard = binary("Standard form", format!("The form (I | A). {how}."), standard.generator(), code.length());
    echelon.into_iter().chain([standard]).collect()
}

/// A picture for each tab. The first shows the code on screen in its own coordinates, if there is a code.
fn pictures(inspection: &Inspection, has_steps: bool) -> Vec<Picture> {
    let mut pictures: Vec<Picture> =
        inspection.layout.iter().flat_map(|matrix| constructed(matrix, has_steps)).collect();
    pictures.extend(inspection.code.iter().flat_map(reduced));
    pictures.sort_by_key(|picture| picture.is_parent);
    pictures
}

impl Picture {
    /// Draws one path for each symbol, and outlines the blocks. Block names are escaped.
    fn svg(&self) -> String {
        let (width, height) = (self.rows.first().map_or(0, String::len), self.rows.len());
        let mut paths = [const { String::new() }; 16];
        for (i, row) in self.rows.iter().enumerate() {
            let mut j = 0;
            for run in row.as_bytes().chunk_by(|a, b| a == b) {
                let _ = write!(paths[digit(run[0])], "M{j} {i}h{0}v1h-{0}z", run.len());
                j += run.len();
            }
        }
        let cells: String = (1..16)
            .filter(|&digit| !paths[digit].is_empty())
            .map(|digit| format!(r#"<path class="s{digit}" d="{}"/>"#, paths[digit]))
            .collect();
        let size = (width as f64 / 34.0).max(0.5);
        let margin = if self.blocks.is_empty() { 0.0 } else { 1.5 * size };
        let block = |Part { name, row, column, height: h, width: w, .. }: &Part| {
            let (x, y) = (*column as f64 + *w as f64 / 2.0, *row as f64 + *h as f64 / 2.0 + size / 3.0);
            // A single row or column is too thin to hold its name, which then stands outside.
            let (x, y) = match (h, w) {
                (1, _) if *row == 0 => (x.min(width as f64 - size), -0.45 * size),
                (_, 1) if column + 1 == width => (width as f64 + 0.75 * size, y),
                (_, 1) if self.blocks.iter().any(|other| other.name == *name && other.column > *column) => {
                    (f64::NAN, y)
                }
                _ => (x, y),
            };
            let label = if x.is_nan() {
                String::new()
            } else {
                let name = math::escaped(name);
                format!(r#"<text x="{x}" y="{y}" font-size="{size}" stroke-width="{}">{name}</text>"#, size / 2.5)
            };
            (format!(r#"<rect class="block" x="{column}" y="{row}" width="{w}" height="{h}"/>"#), label)
        };
        let (outlines, labels): (String, String) = self.blocks.iter().map(block).unzip();
        format!(
            r#"<svg viewBox="-0.1 {} {} {}" width="{}" role="img" aria-label="A matrix of {height} rows and {width} columns"><rect class="s0" width="{width}" height="{height}"/>{cells}{outlines}{labels}</svg>"#,
            -margin - 0.1,
            width as f64 + margin + 0.2,
            height as f64 + margin + 0.2,
            width * 32,
        )
    }

    /// The entry at a position given as fractions of the width and the height.
    fn entry(&self, x: f64, y: f64) -> Option<String> {
        let i = (y >= 0.0).then_some((y * self.rows.len() as f64) as usize)?;
        let j = (x >= 0.0).then_some((x * self.rows.get(i)?.len() as f64) as usize)?;
        let (_, symbol) = self.alphabet.digits().swap_remove(digit(*self.rows[i].as_bytes().get(j)?));
        let block = self.blocks.iter().find(|block| {
            (block.row..block.row + block.height).contains(&i)
                && (block.column..block.column + block.width).contains(&j)
        });
        Some(format!(
            "Row {}, column {}: {symbol}{}",
            i + 1,
            j + 1,
            block.map(|block| format!(", in {}", block.name)).unwrap_or_default()
        ))
    }
}

#[component]
pub(crate) fn Matrices(draft: super::Draft, shown: Memo<bool>) -> impl IntoView {
    let all = Memo::new(move |_| {
        if shown.get() { pictures(&draft.inspection.read(), !draft.recipe.read().steps.is_empty()) } else { Vec::new() }
    });
    let (wanted, as_digits, pointed) = (RwSignal::new(""), RwSignal::new(false), RwSignal::new(None));
    let picture = Memo::new(move |_| {
        all.read().iter().find(|picture| picture.tab == wanted.get()).cloned().or_else(|| all.read().first().cloned())
    });
    let text = move || picture.read().as_ref().map(|picture| picture.rows.join("\n")).unwrap_or_default();
    let copy_label = Memo::new(move |_| {
        if picture.read().as_ref().is_some_and(|picture| picture.is_parent) {
            "Copy the parent’s rows"
        } else {
            "Copy the rows"
        }
    });
    let point = move |event: web_sys::PointerEvent| {
        let holder = event.current_target().and_then(|target| target.dyn_into::<web_sys::Element>().ok());
        let area = holder
            .and_then(|holder| holder.query_selector(".s0").ok().flatten())
            .map(|cells| cells.get_bounding_client_rect());
        let position = area.map(|area| {
            (
                (f64::from(event.client_x()) - area.x()) / area.width(),
                (f64::from(event.client_y()) - area.y()) / area.height(),
            )
        });
        pointed.set(position.and_then(|(x, y)| picture.read().as_ref()?.entry(x, y)));
    };
    let tab = move |tab: &'static str| {
        let pressed = move || picture.read().as_ref().is_some_and(|picture| picture.tab == tab).to_string();
        view! {
            <button aria-pressed=pressed on:click=move |_| wanted.set(tab)>
                {tab}
            </button>
        }
    };
    let legend = move || {
        let digits = picture.read().as_ref().map(|picture| picture.alphabet.digits()).unwrap_or_default();
        digits
            .into_iter()
            .enumerate()
            .map(|(digit, (_, element))| {
                view! {
                    <span class="key">
                        <span class=format!("swatch s{digit}")></span>
                        {element}
                    </span>
                }
            })
            .collect_view()
    };
    view! {
        <Show when=move || picture.read().is_some()>
            <section class="whole">
                <h2>"Generator matrix"</h2>
                <div class="row">
                    <div class="tabs">
                        <For
                            each=move || all.with(|all| all.iter().map(|picture| picture.tab).collect::<Vec<_>>())
                            key=|&tab| tab
                            children=tab
                        />
                    </div>
                    <label class="check">
                        <input type="checkbox" bind:checked=as_digits />
                        "Digits"
                    </label>
                    {move || view! { <CopyButton label=copy_label.get() text=move |()| text() + "\n" /> }}
                </div>
                <figure class="matrix">
                    <Show
                        when=move || !as_digits.get()
                        fallback=move || {
                            view! {
                                <pre class="scroll" tabindex="0" data-testid="digits">
                                    {text}
                                </pre>
                            }
                        }
                    >
                        <div
                            inner_html=move || picture.read().as_ref().map(Picture::svg).unwrap_or_default()
                            on:pointermove=point
                            on:pointerleave=move |_| pointed.set(None)
                        ></div>
                        <p class="legend">
                            <span>{legend}</span>
                            <span data-testid="entry">{pointed}</span>
                        </p>
                    </Show>
                    <figcaption>
                        {move || {
                            picture
                                .get()
                                .map(|picture| {
                                    view! {
                                        {picture.caption}
                                        " "
                                        {picture.is_gray_image.then(|| view! { <Term of="gray">"The Gray map"</Term> })}
                                    }
                                })
                        }}
                    </figcaption>
                </figure>
            </section>
        </Show>
    }
}
