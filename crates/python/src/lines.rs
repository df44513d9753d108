//! The lines that Python code makes, as a stream.

use std::io::{self, Cursor, Read};
use std::sync::{Arc, OnceLock};

use pyo3::prelude::*;
use pyo3::types::PyIterator;

/// A Python function from a size, or from `None`, to chunks of bytes.
pub(crate) struct Writer {
    function: Py<PyAny>,
    /// The first exception, which is raised once the check has unwound.
    raised: OnceLock<PyErr>,
}

impl Writer {
    pub(crate) fn new(function: Py<PyAny>) -> Arc<Self> {
        Arc::new(Self { function, raised: OnceLock::new() })
    }

    pub(crate) fn reraise(&self, py: Python<'_>) -> PyResult<()> {
        self.raised.get().map_or(Ok(()), |raised| Err(raised.clone_ref(py)))
    }
}

/// What the writer writes for one size.
pub(crate) struct Lines {
    writer: Arc<Writer>,
    size: Option<usize>,
    chunks: Option<Py<PyIterator>>,
    chunk: Cursor<Vec<u8>>,
}

impl Lines {
    pub(crate) fn new(writer: &Arc<Writer>, size: Option<usize>) -> Self {
        Self { writer: writer.clone(), size, chunks: None, chunk: Cursor::default() }
    }

    fn next_chunk(&mut self, py: Python<'_>) -> PyResult<Vec<u8>> {
        let mut chunks = match &self.chunks {
            Some(chunks) => chunks.bind(py).clone(),
            None => self.writer.function.bind(py).call1((self.size,))?.try_iter()?,
        };
        self.chunks = Some(chunks.clone().unbind());
        chunks.next().map_or(Ok(Vec::new()), |chunk| chunk?.extract())
    }
}

impl Read for Lines {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.writer.raised.get().is_none()
            && self.chunk.position() == self.chunk.get_ref().len() as u64
        {
            match Python::attach(|py| self.next_chunk(py)) {
                Ok(chunk) => self.chunk = Cursor::new(chunk),
                Err(error) => drop(self.writer.raised.set(error)),
            }
        }
        if self.writer.raised.get().is_some() {
            return Err(io::Error::other("the function raised an exception"));
        }
        self.chunk.read(buffer)
    }
}
