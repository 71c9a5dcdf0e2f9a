//! The crate's dependencies run one way: down the layers, and never in a circle of files.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use syn::visit::{self, Visit};
use syn::{Item, ItemMod, ItemUse, UseTree, Visibility};

const LAYERS: [&str; 19] = [
    "text",
    "kernel",
    "job",
    "algebra",
    "code",
    "construction",
    "link",
    "weights",
    "symmetry",
    "analysis",
    "atlas",
    "structure",
    "search",
    "formats",
    "verification",
    "merge",
    "dispatch",
    "frontend",
    "compat",
];

/// A module or an item, from the root of the crate.
type Address = Vec<String>;

/// What one file names, apart from its tests.
#[derive(Default)]
struct Module {
    /// Each imported name, with the path that it is imported by.
    imports: BTreeMap<String, Vec<String>>,
    /// The paths that its code uses. A re-export alone is no use.
    used: Vec<Vec<String>>,
}

/// Whether one of them is like `#[cfg(test)]` or `#[doc(hidden)]`, with this word in its brackets.
fn has_attribute(attributes: &[syn::Attribute], word: &str) -> bool {
    attributes.iter().any(|attribute| attribute.meta.require_list().is_ok_and(|list| list.tokens.to_string() == word))
}

fn is_test(attributes: &[syn::Attribute]) -> bool {
    has_attribute(attributes, "test")
}

impl Module {
    fn import(&mut self, mut path: Vec<String>, tree: &UseTree) {
        match tree {
            UseTree::Path(next) => {
                path.push(next.ident.to_string());
                self.import(path, &next.tree);
            }
            UseTree::Group(group) => group.items.iter().for_each(|item| self.import(path.clone(), item)),
            UseTree::Name(syn::UseName { ident }) | UseTree::Rename(syn::UseRename { ident, .. }) => {
                path.extend((ident != "self").then(|| ident.to_string()));
                self.imports.insert(path[path.len() - 1].clone(), path);
            }
            UseTree::Glob(_) => self.used.push(path),
        }
    }
}

impl Visit<'_> for Module {
    fn visit_item_mod(&mut self, item: &ItemMod) {
        if !is_test(&item.attrs) {
            visit::visit_item_mod(self, item);
        }
    }

    fn visit_item_use(&mut self, item: &ItemUse) {
        // A hidden re-export keeps a released path alive, and is no dependency.
        if !is_test(&item.attrs) && !has_attribute(&item.attrs, "hidden") {
            self.import(Vec::new(), &item.tree);
        }
    }

    fn visit_visibility(&mut self, _: &Visibility) {}

    fn visit_path(&mut self, path: &syn::Path) {
        self.used.push(path.segments.iter().map(|segment| segment.ident.to_string()).collect());
        visit::visit_path(self, path);
    }

    /// The arguments of most macros are expressions.
    fn visit_macro(&mut self, call: &syn::Macro) {
        let arguments =
            call.parse_body_with(syn::punctuated::Punctuated::<syn::Expr, syn::Token![,]>::parse_terminated);
        arguments.iter().flatten().for_each(|argument| self.visit_expr(argument));
    }
}

#[derive(Default)]
struct Crate(BTreeMap<Address, Module>);

impl Crate {
    /// Takes the module at this address and those below it, given a way to get their source.
    fn load(&mut self, address: Address, source: &dyn Fn(&Address) -> String) {
        let file = syn::parse_file(&source(&address)).unwrap();
        let mut module = Module::default();
        module.visit_file(&file);
        for item in &file.items {
            if let Item::Mod(ItemMod { ident, content: None, attrs, .. }) = item
                && !is_test(attrs)
            {
                self.load([&address[..], &[ident.to_string()]].concat(), source);
            }
        }
        self.0.insert(address, module);
    }

    /// The modules that a path passes through from `here`, ending with the one that defines what it names.
    fn route(&self, here: &Address, path: &[String]) -> Vec<Address> {
        let mut at = here.clone();
        for (i, name) in path.iter().enumerate() {
            let child = [&at[..], std::slice::from_ref(name)].concat();
            match name.as_str() {
                "crate" => at.clear(),
                "super" => drop(at.pop()),
                _ if self.0.contains_key(&child) => at = child,
                _ => {
                    let import = self.0[&at].imports.get(name).filter(|import| import[0] != *name);
                    let onward = import.map(|import| self.route(&at, &[&import[..], &path[i + 1..]].concat()));
                    return [vec![at], onward.unwrap_or_default()].concat();
                }
            }
        }
        vec![at]
    }

    /// Every path that leads up the layers or through the root, and one circle of files if there is any.
    fn faults(&self) -> Vec<String> {
        let layer = |address: &Address| LAYERS.iter().position(|layer| address.first().is_some_and(|top| top == layer));
        let (mut faults, mut needs) = (BTreeSet::new(), BTreeMap::<&Address, BTreeSet<Address>>::new());
        for (here, module) in self.0.iter().filter(|(address, _)| !address.is_empty()) {
            let own = layer(here).unwrap_or_else(|| panic!("{here:?} is in no layer"));
            for path in module.used.iter().chain(module.imports.values()) {
                if self.route(here, path).iter().any(|stop| layer(stop).is_none_or(|other| other > own)) {
                    faults.insert(format!("{} uses {}", here.join("::"), path.join("::")));
                }
            }
            let defining = module.used.iter().filter_map(|path| self.route(here, path).pop());
            needs.insert(here, defining.filter(|other| other != here).collect());
        }
        // Files that need nothing, or that nothing needs, are on no circle.
        while let Some(&outside) = needs.keys().find(|&&file| {
            needs[file].iter().all(|other| !needs.contains_key(other)) || needs.values().all(|all| !all.contains(file))
        }) {
            needs.remove(outside);
        }
        let circle: Vec<String> = needs.keys().map(|address| address.join("::")).collect();
        faults
            .into_iter()
            .chain((!circle.is_empty()).then(|| format!("a circle among {}", circle.join(", "))))
            .collect()
    }
}

fn faults(source: &dyn Fn(&Address) -> String) -> Vec<String> {
    let mut all = Crate::default();
    all.load(Vec::new(), source);
    all.faults()
}

#[test]
fn dependencies_run_one_way() {
    let source = |address: &Address| {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(address.join("/"));
        let files = [path.join("lib.rs"), path.join("mod.rs"), path.with_extension("rs")];
        files.iter().find_map(|file| std::fs::read_to_string(file).ok()).unwrap()
    };
    assert_eq!(faults(&source), Vec::<String>::new());
}

#[test]
fn each_kind_of_fault_is_noticed() {
    for (first, expected) in [
        ("use crate::algebra::Low; fn f(_: Low) {}", None),
        ("fn f() { crate::search::g() }", Some("code::first uses crate::search::g")),
        ("use super::super::search::g;", Some("code::first uses super::super::search::g")),
        ("use crate::Low;", Some("code::first uses crate::Low")),
        ("use super::Second; fn f(_: Second) {}", Some("a circle among code::first, code::second")),
    ] {
        let source = |address: &Address| match address.join("/").as_str() {
            "" => "mod algebra; mod code; mod search; pub use algebra::Low;".into(),
            "code" => "mod first; mod second; pub use second::Second;".into(),
            "code/first" => first.into(),
            "code/second" => "pub struct Second; fn g() { super::first::f() }".into(),
            _ => String::new(),
        };
        assert_eq!(faults(&source), Vec::from_iter(expected), "{first}");
    }
}
