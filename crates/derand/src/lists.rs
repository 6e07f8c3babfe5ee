/// Lists of small numbers, one after another in memory.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Lists {
    /// Where each list begins, and where the last ends.
    starts: Vec<u32>,
    entries: Vec<u32>,
}

impl Lists {
    /// The most entries in all, and the most lists.
    pub const MAX: usize = 1 << 28;

    /// The lists that hold these pairs of a list and an entry, in their order.
    pub fn new(count: usize, pairs: impl Iterator<Item = (u32, u32)> + Clone) -> Self {
        let mut starts = vec![0; count + 2];
        pairs.clone().for_each(|(list, _)| starts[list as usize + 2] += 1);
        (1..starts.len()).for_each(|i| starts[i] += starts[i - 1]);
        let mut entries = vec![0; starts.pop().unwrap_or(0) as usize];
        for (list, entry) in pairs {
            entries[starts[list as usize + 1] as usize] = entry;
            starts[list as usize + 1] += 1;
        }
        Self { starts, entries }
    }

    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn entries(&self) -> usize {
        self.entries.len()
    }

    pub fn iter(&self) -> impl Iterator<Item = &[u32]> + Clone {
        self.starts.windows(2).map(|ends| &self.entries[ends[0] as usize..ends[1] as usize])
    }

    /// For each number below `count`, the lists that hold it.
    pub fn transposed(&self, count: usize) -> Self {
        let lists = self.iter().zip(0..u32::MAX);
        Self::new(
            count,
            lists.flat_map(|(entries, list)| entries.iter().map(move |&entry| (entry, list))),
        )
    }
}
