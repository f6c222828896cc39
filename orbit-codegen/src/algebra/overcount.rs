//! What a pattern's maps take in besides the pattern: those in which some of its nodes coincide.

use super::cores::{apart, cores};
use crate::pattern::{IDENTITY, NodeSet, Pattern, Permutation, SmallGraph, has, image};

/// What is left of a pattern by each way to merge nodes that may coincide. The first way merges none.
/// Each comes with the node that each of the pattern's becomes.
pub(super) fn merges(pattern: Pattern) -> Vec<(Pattern, Permutation)> {
    let graph = &pattern.graph;
    let mut barred: Vec<NodeSet> = (0..graph.size()).map(|node| graph.neighbours(node)).collect();
    for core in cores(graph, graph.nodes()) {
        barred.iter_mut().zip(apart(graph, core)).for_each(|(barred, apart)| *barred |= apart);
    }
    partitions(&barred).iter().map(|blocks| merged(pattern, blocks)).collect()
}

/// What a pattern becomes in each way to merge nodes that are not joined, itself included.
pub(crate) fn quotients(pattern: Pattern) -> Vec<Pattern> {
    let barred = Vec::from_iter((0..pattern.graph.size()).map(|node| pattern.graph.neighbours(node)));
    partitions(&barred).iter().map(|blocks| merged(pattern, blocks).0).collect()
}

fn merged(pattern: Pattern, blocks: &[NodeSet]) -> (Pattern, Permutation) {
    let block_of = |node: u8| blocks.iter().position(|&block| has(block, node as usize)).unwrap_or(0);
    let labels = IDENTITY.map(|node| block_of(node) as u8);
    let edges = pattern.graph.edges().map(|(a, b)| (labels[a] as usize, labels[b] as usize));
    (Pattern { graph: SmallGraph::new(blocks.len(), edges), root: image(pattern.root, &labels) }, labels)
}

/// Every partition of the nodes in which none shares a block with those that it bars.
fn partitions(barred: &[NodeSet]) -> Vec<Vec<NodeSet>> {
    let mut partitions = vec![Vec::new()];
    for (node, barred) in barred.iter().enumerate() {
        let mut longer = Vec::new();
        for blocks in partitions {
            longer.push([&blocks[..], &[1 << node]].concat());
            for open in (0..blocks.len()).filter(|&block| blocks[block] & barred == 0) {
                let mut blocks = blocks.clone();
                blocks[open] |= 1 << node;
                longer.push(blocks);
            }
        }
        partitions = longer;
    }
    partitions
}
