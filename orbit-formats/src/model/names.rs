//! What a file calls its nodes.

use std::borrow::Cow;

use foldhash::HashMap;

use super::name_list::NameList;

/// The name of every node. Where a file only numbers its nodes, the numbers are the names.
///
/// ```
/// use orbit_formats::Names;
///
/// let names: Names = ["TP53", "ATM"].into_iter().collect();
/// assert_eq!((names.len(), names.is_empty()), (2, false));
/// assert_eq!(names.get(1).unwrap(), "ATM");
/// assert_eq!(names.iter().collect::<Vec<_>>(), ["TP53", "ATM"]);
/// assert_eq!(names.find(&["ATM", "MDM2"]), [Some(1), None]);
/// assert_eq!(Names::numbered(3).get(2).unwrap(), "2");
/// ```
#[derive(Clone, Debug, Default)]
pub struct Names {
    count: usize,
    /// The number that the file gives to node 0.
    first: u32,
    /// Boxed, since a collection may have millions of graphs whose nodes go by their numbers.
    given: Option<Box<Given>>,
}

#[derive(Clone, Debug)]
enum Given {
    /// A name for every node, and its place from 0 if the file numbers the nodes in another order.
    All { names: NameList, places: Option<Vec<u32>> },
    /// In order of node. The others cost no memory, however many the file claims.
    Listed(Vec<(u32, Box<str>)>),
    /// Those of several graphs, as `graph:node`.
    Joined { graphs: Vec<String>, nodes: Vec<Names>, firsts: Vec<u32> },
}

impl Names {
    /// The names `0`, `1`, … of `count` nodes. See [`Names`] for an example.
    pub fn numbered(count: usize) -> Self {
        Self { count, first: 0, given: None }
    }

    /// Numbers from 1, except for the nodes in `given`, which is in order of node.
    pub(crate) fn from_one(count: usize, given: Vec<(u32, Box<str>)>) -> Self {
        Self { count, first: 1, given: (!given.is_empty()).then(|| Box::new(Given::Listed(given))) }
    }

    pub(crate) fn of_list(names: NameList) -> Self {
        let count = names.len();
        Self { count, first: 0, given: (count > 0).then(|| Box::new(Given::All { names, places: None })) }
    }

    /// The names of these nodes, in this order.
    pub(crate) fn select(&self, nodes: &[u32]) -> Self {
        let names = nodes.iter().filter_map(|&node| self.get(node)).collect();
        let places = nodes.iter().map(|&node| self.place_in_file(node)).collect();
        Self { count: nodes.len(), first: 0, given: Some(Box::new(Given::All { names, places })) }
    }

    /// Where a node stands, from 0, if its file numbers the nodes as Pajek does.
    pub(crate) fn place_in_file(&self, node: u32) -> Option<u32> {
        match self.given.as_deref() {
            None | Some(Given::Listed(_)) => Some(node),
            Some(Given::All { places, .. }) => places.as_ref().map(|places| places[node as usize]),
            Some(Given::Joined { .. }) => None,
        }
    }

    /// The nodes of some graphs, one graph after another. Together they must have 32-bit numbers.
    #[doc(hidden)]
    pub fn joined(graphs: Vec<String>, nodes: Vec<Self>) -> Self {
        let (mut firsts, mut count) = (Vec::with_capacity(nodes.len()), 0);
        for own in &nodes {
            firsts.push(count as u32);
            count += own.len();
        }
        Self { count, first: 0, given: Some(Box::new(Given::Joined { graphs, nodes, firsts })) }
    }

    /// The number of nodes. See [`Names`] for an example.
    pub fn len(&self) -> usize {
        self.count
    }

    /// Whether there is no node. See [`Names`] for an example.
    pub fn is_empty(&self) -> bool {
        self.count == 0
    }

    /// The name of a node, if there is such a node. See [`Names`] for an example.
    pub fn get(&self, node: u32) -> Option<Cow<'_, str>> {
        if node as usize >= self.count {
            return None;
        }
        if let Some(Given::Joined { graphs, nodes, firsts }) = self.given.as_deref() {
            let graph = firsts.partition_point(|&first| first <= node) - 1;
            let mut name = String::with_capacity(graphs.get(graph)?.len() + 12);
            name.push_str(&graphs[graph]);
            name.push(':');
            nodes[graph].write(node - firsts[graph], &mut name);
            return Some(name.into());
        }
        Some(match self.given_to(node) {
            Some(name) => name.into(),
            None => itoa::Buffer::new().format(self.number_of(node)).to_owned().into(),
        })
    }

    /// As [`Self::get`], without a text of its own for a number.
    fn write(&self, node: u32, text: &mut String) {
        match self.given {
            None => text.push_str(itoa::Buffer::new().format(self.number_of(node))),
            Some(_) => text.push_str(&self.get(node).unwrap_or_default()),
        }
    }

    fn number_of(&self, node: u32) -> u64 {
        u64::from(node) + u64::from(self.first)
    }

    /// The names in order of node. See [`Names`] for an example.
    pub fn iter(&self) -> impl Iterator<Item = Cow<'_, str>> {
        (0..=u32::MAX).map_while(|node| self.get(node))
    }

    /// The node of each of these names, in one pass over all names. See [`Names`] for an example.
    pub fn find(&self, wanted: &[impl AsRef<str>]) -> Vec<Option<u32>> {
        if let Some(Given::All { .. } | Given::Joined { .. }) = self.given.as_deref() {
            let mut found: HashMap<_, _> = wanted.iter().map(|name| (name.as_ref(), None)).collect();
            for (node, name) in (0..).zip(self.iter()) {
                if let Some(place) = found.get_mut(&*name) {
                    *place = Some(node);
                }
            }
            return wanted.iter().map(|name| found[name.as_ref()]).collect();
        }
        let given: HashMap<&str, u32> = self.listed().iter().map(|(node, name)| (&**name, *node)).collect();
        let by_number = |name: &str| {
            let node = name.parse::<u32>().ok()?.checked_sub(self.first)?;
            (self.get(node)? == name).then_some(node)
        };
        wanted
            .iter()
            .map(|name| given.get(name.as_ref()).copied().or_else(|| by_number(name.as_ref())))
            .collect()
    }

    fn listed(&self) -> &[(u32, Box<str>)] {
        if let Some(Given::Listed(names)) = self.given.as_deref() { names } else { &[] }
    }

    fn given_to(&self, node: u32) -> Option<&str> {
        if let Some(Given::All { names, .. }) = self.given.as_deref() {
            return Some(names.get(node as usize));
        }
        let place = if self.listed().len() == self.count {
            node as usize
        } else {
            self.listed().binary_search_by_key(&node, |&(node, _)| node).ok()?
        };
        self.listed().get(place).map(|(_, name)| &**name)
    }

    /// Every name, unless some nodes go by their numbers.
    pub(crate) fn all_given(&self) -> Option<impl Iterator<Item = &str> + Clone> {
        let has_all =
            matches!(self.given.as_deref(), Some(Given::All { .. })) || self.listed().len() == self.count;
        has_all.then(|| (0..self.count as u32).filter_map(|node| self.given_to(node)))
    }

    /// A name that two nodes have.
    pub(crate) fn repeated(&self) -> Option<&str> {
        let mut seen = foldhash::HashSet::default();
        if let Some(mut all) = self.all_given() {
            return all.find(|&name| !seen.insert(name));
        }
        self.listed().iter().map(|(_, name)| &**name).find(|&name| {
            let numbered = name.parse::<u32>().ok().and_then(|number| number.checked_sub(self.first));
            let taken = |node| self.given_to(node).is_none() && self.get(node).is_some_and(|own| own == name);
            !seen.insert(name) || numbered.is_some_and(taken)
        })
    }
}

impl<S: Into<Box<str>>> FromIterator<S> for Names {
    fn from_iter<I: IntoIterator<Item = S>>(names: I) -> Self {
        Self::of_list(names.into_iter().map(Into::into).collect())
    }
}
