//! The statements of the lowered form, one for one.

use std::collections::BTreeMap;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::{comment, number, parsed, words};
use crate::ir::code::{
    Addend, Block, Entry, Expression, ForEach, Name, Output, Prefetched, Statement, Storage, Table, Type,
    Write,
};

/// `is_deep` tells whether it reads other edges than those of `v0`.
pub(super) fn body(block: &Block, is_deep: bool) -> TokenStream {
    let mut printer = Printer { is_deep, ..Printer::default() };
    let statements = printer.block(block);
    let buffers = printer.buffers.iter().map(|(pool, &count)| {
        let (names, pool) = ((0..count).map(|index| format_ident!("{pool}{index}")), format_ident!("{pool}"));
        quote!(let [#(#names),*] = scratch.#pool.take();)
    });
    quote!(#(#buffers)* #statements)
}

#[derive(Default)]
struct Printer<'a> {
    is_deep: bool,
    tables: BTreeMap<Name, &'a Table>,
    /// How many are in use from each pool of the scratch.
    buffers: BTreeMap<&'static str, usize>,
}

impl<'a> Printer<'a> {
    fn buffer(&mut self, pool: &'static str) -> Ident {
        let count = self.buffers.entry(pool).or_default();
        *count += 1;
        format_ident!("{pool}{}", *count - 1)
    }

    fn block(&mut self, block: &'a Block) -> TokenStream {
        let mut statements = Vec::new();
        for statement in block {
            statements.push(self.statement(statement));
            if let Some(guard) = statement.as_loop().and_then(|each| each.guard) {
                let (guarded, guard) =
                    (statements.split_off(statements.len() - 1 - guard.bindings), number(guard.number));
                statements.push(quote!(if frame.runs(#guard) { #(#guarded)* }));
            }
        }
        statements.into_iter().collect()
    }

    fn statement(&mut self, statement: &'a Statement) -> TokenStream {
        match statement {
            Statement::Let(name, value) => {
                let (name, value) = (parsed(name), self.tokens(value));
                quote!(let #name = #value;)
            }
            Statement::Sum(name) => {
                let name = parsed(name);
                quote!(let mut #name = W::ZERO;)
            }
            Statement::Table(table) => self.table(table),
            Statement::Add(Expression::Entry(entry), addend) if self.storage(entry) == Storage::Sparse => {
                let (table, key, addend) = (parsed(&entry.table), self.tokens(&entry.key), self.sum(addend));
                quote!(#table.add(#key, #addend);)
            }
            Statement::Add(target, addend) => {
                let (target, (operator, addend)) = (self.tokens(target), self.change(addend));
                quote!(#target #operator #addend;)
            }
            Statement::Store(Expression::Entry(entry), size) if self.storage(entry) == Storage::Sizes => {
                let (table, key, size) = (parsed(&entry.table), self.tokens(&entry.key), self.sum(size));
                quote!(R::note(#table, #key, #size);)
            }
            Statement::Store(target, value) => {
                let (target, value) = (self.tokens(target), self.sum(value));
                quote!(#target = #value;)
            }
            Statement::Write(write) => self.write(write),
            Statement::Loop(each) => self.each(each),
            Statement::SkipIf(conditions) => {
                let conditions = conditions.iter().map(|condition| self.tokens(condition));
                quote!(if #(#conditions)||* { continue; })
            }
            Statement::Prefetch(Prefetched::Table(table), key) => {
                let (table, key) = (parsed(table), self.tokens(key));
                quote!(#table.prefetch(#key);)
            }
            Statement::Prefetch(Prefetched::Output(output, column), key) => {
                let (row, key) = (row_of(*output, *column), self.tokens(key));
                quote!(out.#row.prefetch(#key);)
            }
            Statement::Run(call) => {
                let call = self.tokens(call);
                quote!(#call;)
            }
            Statement::Product(unknown, product) => {
                let (column, product) = (number(unknown.0), self.sum(product));
                quote!(maps[#column][lane] = #product;)
            }
            Statement::Credit { .. } => unreachable!("a finished program has no credits"),
        }
    }

    fn each(&mut self, each: &'a ForEach) -> TokenStream {
        let items: Vec<_> = each.items.iter().map(|item| parsed(&item.to_string())).collect();
        let items = if let [item] = &items[..] { item.clone() } else { quote!((#(#items),*)) };
        let source = each.source.as_ref().map(|source| self.tokens(source));
        let (body, comment) = (self.block(&each.body), comment(&self.purpose(each)));
        quote! {
            #comment
            for #items in #source {
                #body
            }
        }
    }

    /// Which nodes a loop visits, and what it does for them apart from its inner loops.
    fn purpose(&self, each: &ForEach) -> String {
        let (mut filled, mut deeds) = (Vec::new(), Vec::new());
        for statement in &each.body {
            match statement {
                Statement::Add(Expression::Local(name), _) => filled.push(&**name),
                Statement::Add(Expression::Entry(entry), _)
                | Statement::Store(Expression::Entry(entry), _) => {
                    filled.push(self.tables[&entry.table].labels.get(entry.column).unwrap_or(&entry.table));
                }
                Statement::Write(_) => deeds.push("write to the output".to_owned()),
                _ => {}
            }
        }
        filled.dedup();
        deeds.truncate(1);
        match filled[..] {
            [] => {}
            [first, second, _, _, ..] => {
                deeds.insert(0, format!("add up {first}, {second} and {} more", filled.len() - 2))
            }
            _ => deeds.insert(0, format!("add up {}", filled.join(", "))),
        }
        let only_prefetches =
            |statement: &Statement| matches!(statement, Statement::Let(..) | Statement::Prefetch(..));
        if each.body.iter().all(only_prefetches) {
            deeds.push("request the rows that will be used".to_owned());
        }
        let deeds = if deeds.is_empty() { String::new() } else { format!(": {}", deeds.join(", and ")) };
        format!("For each v{} {}{deeds}.", each.items[0].variable, each.over)
    }

    fn table(&mut self, table: &'a Table) -> TokenStream {
        self.tables.insert(table.name.clone(), table);
        let (name, width) = (parsed(&table.name), number(table.width));
        let keys = match table.keys {
            Type::Position => quote!(frame.positions()),
            Type::Slot => quote!(frame.slots()),
            Type::LinkCell => quote!(masks.links()),
            _ => quote!(graph.nodes()),
        };
        let (pool, value) = match table.storage {
            Storage::Earlier(pass) if table.keys != Type::Node && !self.is_deep => {
                let pass = number(pass);
                return quote!(let #name = graph.own_edge_rows::<_, #width>(&sums[#pass], v0););
            }
            Storage::Earlier(pass) => {
                let (rows, pass) = (
                    if table.keys == Type::Node { quote!(node_rows) } else { quote!(edge_rows) },
                    number(pass),
                );
                return quote!(let #name = graph.#rows::<_, #width>(&sums[#pass]););
            }
            Storage::Lanes => return quote!(let #name = graph.lanes::<_, #width>(sums);),
            Storage::Dense => ("dense", quote!(zeroed::<_, #width>(#keys))),
            Storage::Tidy => ("tidy", quote!(borrow::<#width>(#keys))),
            Storage::Sparse => ("sparse", quote!(zeroed(#keys))),
            Storage::Overwritten => ("stale", quote!(stale(#keys))),
            Storage::Sizes => ("sizes", quote!(stale())),
            Storage::Undecided => unreachable!("a finished program has storage for each table"),
        };
        let (buffer, mutable) = (self.buffer(pool), (table.storage == Storage::Sparse).then(|| quote!(mut)));
        let (labels, columns) =
            (table.labels.iter().map(|label| parsed(&label.to_uppercase())), (0..table.width).map(number));
        quote! {
            let #mutable #name = #buffer.#value;
            #(const #labels: usize = #columns;)*
        }
    }

    fn write(&mut self, write: &Write) -> TokenStream {
        let first = write.cells.iter().map(|cell| cell.column).min().unwrap_or(0);
        let ends = write.cells.iter().map(|cell| cell.column + 1 + usize::from(cell.direction.is_some()));
        let (length, key) = (number(ends.max().unwrap_or(0) - first), self.tokens(&write.key));
        let row = row_of(write.output, first);
        let (mut bindings, mut addends) = (quote!(), Vec::new());
        let mut additions = quote!(let mut row = out.#row.cells::<#length>(#key););
        for (index, cell) in write.cells.iter().enumerate() {
            let place = parsed(&self.column(cell.column - first, cell.direction.as_ref()));
            let mut addend = self.sum(&cell.addend);
            if write.unless_zero && !matches!(cell.addend.lone(), Some(Expression::Local(_))) {
                let name = format_ident!("addend{index}");
                bindings.extend(quote!(let #name = #addend;));
                addend = quote!(#name);
            }
            additions.extend(quote!(row.add(#place, #addend);));
            addends.push(addend);
        }
        if !write.unless_zero {
            return additions;
        }
        quote! {
            #bindings
            if #(#addends)|* != W::ZERO {
                #additions
            }
        }
    }

    fn storage(&self, entry: &Entry) -> Storage {
        self.tables[&entry.table].storage
    }

    fn sum(&mut self, addend: &Addend) -> TokenStream {
        words::sum(addend, |factor| self.source(factor))
    }

    fn change(&mut self, addend: &Addend) -> (TokenStream, TokenStream) {
        words::change(addend, |factor| self.source(factor))
    }

    fn tokens(&mut self, expression: &Expression) -> TokenStream {
        parsed(&self.source(expression))
    }

    fn source(&mut self, expression: &Expression) -> String {
        match expression {
            Expression::Number(number) => number.to_string(),
            Expression::Item(item) => item.to_string(),
            Expression::Local(name) => name.to_string(),
            Expression::Entry(entry) => self.entry(entry),
            Expression::Take(entry) => format!("take(&mut {})", self.entry(entry)),
            Expression::Call(primitive, arguments) => {
                let arguments: Vec<_> = arguments.iter().map(|argument| self.source(argument)).collect();
                primitive.written(&arguments, |pool| self.buffer(pool).to_string())
            }
            Expression::Compare(comparison, sides) => {
                format!("{} {comparison} {}", self.source(&sides[0]), self.source(&sides[1]))
            }
            _ => unreachable!("a finished program has nothing abstract"),
        }
    }

    fn entry(&mut self, entry: &Entry) -> String {
        let (table, row) =
            (self.tables[&entry.table], format!("{}[{}]", entry.table, self.source(&entry.key)));
        match (table.storage, table.labels.get(entry.column)) {
            (Storage::Sparse | Storage::Overwritten, _) => row,
            (_, Some(label)) => format!("{row}[{}]", label.to_uppercase()),
            (_, None) => format!("{row}[{}]", self.column(entry.column, entry.direction.as_deref())),
        }
    }

    fn column(&mut self, column: usize, direction: Option<&Expression>) -> String {
        match direction.map(|arc| self.source(arc)) {
            Some(arc) if column == 0 => format!("{arc}.direction()"),
            Some(arc) => format!("{column} + {arc}.direction()"),
            None => column.to_string(),
        }
    }
}

/// The runtime's way into an output's rows, from a column on.
fn row_of(output: Output, first: usize) -> TokenStream {
    let (method, first) = match output {
        Output::Nodes => (quote!(node_columns), number(first)),
        Output::Edges => (quote!(edge_columns), number(first)),
        Output::SpokeLanes => (quote!(spoke_lanes), number(first)),
        Output::WalkLane(lane) => (quote!(walk_lane), number(lane)),
    };
    quote!(#method(#first))
}
