//! The objects of one family and size that a filter allows.

mod candidates;
mod census;
mod listing;
mod words;

use std::ops::ControlFlow;
use std::sync::{Arc, OnceLock};

pub(crate) use candidates::Candidates;
use catalan_families::rand::Rng;
use catalan_families::{Code, CountError, FamilyKind, Method, Object, UBig};
use census::Census;
pub use listing::{Selection, SetListing};
pub(crate) use words::Words;

use crate::graph::{Form, Ordered};
use crate::program::Program;
use crate::progress::{Watcher, report_listing};
use crate::{Error, Filter, Progress};

/// For one sample under a condition that only listing can answer: the candidates that are drawn before
/// the set is listed, and the steps of the candidates that are drawn if the set cannot be listed.
const DRAWS_BEFORE_LISTING: u64 = 1000;
const MOST_STEPS_DRAWN: u64 = 200_000_000;
const STEPS_OF_A_REPORT: u64 = 1 << 20;

/// The objects of one size of a family that a [`Filter`] allows.
///
/// Ranks count within the set, in the family's order. The tables that a filter needs are built on first
/// use and shared by clones, so keep one set for a loop.
///
/// ```
/// use catalan_formulas::{Formula, ObjectSet, families::FamilyKind};
///
/// let no_udu = Formula::parse(FamilyKind::Parentheses, "count(UDU) == 0")?;
/// let set = ObjectSet::new(FamilyKind::Parentheses, 4, no_udu)?;
/// assert_eq!(set.count()?, 4_u8.into());
/// assert_eq!(set.unrank(&0_u8.into())?.to_string(), "(())(())");
/// # Ok::<(), catalan_formulas::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct ObjectSet {
    family: FamilyKind,
    size: usize,
    filter: Filter,
    watcher: Watcher,
    tables: Arc<Tables>,
}

#[derive(Debug, Default)]
struct Tables {
    candidates: OnceLock<Candidates>,
    census: OnceLock<Census>,
    count: OnceLock<UBig>,
    /// For trees, the graph of the contours if it can be had. Samples need no order, and this graph
    /// is far smaller than the graph that has the trees' order.
    contours: OnceLock<Option<Arc<Ordered>>>,
}

/// The value in `cell`. An error is not kept, since work that was stopped may be asked for again.
fn kept<T>(cell: &OnceLock<T>, make: impl FnOnce() -> Result<T, Error>) -> Result<&T, Error> {
    match cell.get() {
        Some(value) => Ok(value),
        None => make().map(|value| cell.get_or_init(|| value)),
    }
}

impl ObjectSet {
    /// The objects of `family` and `size` that `filter` allows.
    ///
    /// # Errors
    /// If there is a filter and the size is refused, or a condition is for another family. With no
    /// filter, each operation refuses a size by its own limit.
    pub fn new(family: FamilyKind, size: usize, filter: impl Into<Filter>) -> Result<Self, Error> {
        let (filter, tables) = (filter.into(), Tables::default());
        filter.check_family(family)?;
        let constrained = Candidates::meeting(family, size, filter.constraints())?;
        if filter.conditions().is_empty() {
            tables.candidates.get_or_init(|| constrained);
        } else if let Err(CountError::Size(error)) = family.count(size) {
            return Err(error.into());
        }
        Ok(Self { family, size, filter, watcher: Watcher::default(), tables: tables.into() })
    }

    /// The same set, whose long work under a condition tells `watch` how it goes, and ends with
    /// [`Error::Stopped`] if `watch` breaks.
    #[must_use]
    pub fn watched(
        self,
        watch: impl Fn(Progress) -> ControlFlow<()> + Send + Sync + 'static,
    ) -> Self {
        Self { watcher: Watcher(Arc::new(watch)), ..self }
    }

    /// The family of the objects.
    pub fn family(&self) -> FamilyKind {
        self.family
    }

    /// The size of the objects.
    pub fn size(&self) -> usize {
        self.size
    }

    /// The filter that the objects pass.
    pub fn filter(&self) -> &Filter {
        &self.filter
    }

    fn candidates(&self) -> Result<&Candidates, Error> {
        kept(&self.tables.candidates, || {
            Candidates::new(self.family, self.size, &self.filter, &*self.watcher.0)
        })
    }

    fn census(&self) -> Result<&Census, Error> {
        kept(&self.tables.census, || {
            Census::take(self.family, self.candidates()?, &self.filter, &*self.watcher.0)
        })
    }

    /// Whether the filter allows no object.
    ///
    /// # Errors
    /// As [`count`](Self::count), but far less often.
    pub fn is_empty(&self) -> Result<bool, Error> {
        if self.filter.conditions().is_empty() {
            return self.candidates()?.is_empty();
        }
        match self.sample(Method::Uniform, &mut catalan_families::SeededRng::new(0)) {
            Err(Error::Empty { .. }) => Ok(true),
            drawn => drawn.map(|_| false),
        }
    }

    /// The number of objects.
    ///
    /// # Errors
    /// If the size is refused, a condition has no value on an object, or the work is past its limits.
    pub fn count(&self) -> Result<UBig, Error> {
        let count = || {
            let program = Program::new(self.family, &self.filter, &[]);
            // A count alone needs no tables to be kept, and so reaches larger sizes than a rank does.
            if self.tables.candidates.get().is_none() && program.is_complete {
                match program.counts(&(self.size..=self.size), &*self.watcher.0) {
                    Ok(counts) => return Ok(counts.values().flat_map(|it| it.values()).sum()),
                    Err(halt) => drop(halt.reason()?),
                }
            }
            let candidates = self.candidates()?;
            if candidates.is_exact() { candidates.count() } else { Ok(self.census()?.total.into()) }
        };
        kept(&self.tables.count, count).cloned()
    }

    /// The position of `object` in the set, from 0. The inverse of [`unrank`](Self::unrank).
    ///
    /// # Errors
    /// If `object` is not in the set, or as [`count`](Self::count).
    #[inline]
    pub fn rank(&self, object: Object) -> Result<UBig, Error> {
        if (object.family(), object.size()) != (self.family, self.size) {
            return Err(Error::OtherObject);
        }
        if !self.filter.conditions().is_empty()
            && let Some(reason) = self.filter.breach(&object)?
        {
            return Err(Error::Excluded { reason });
        }
        match self.candidates()? {
            candidates if candidates.is_exact() => candidates.rank(object.into_dyck_word()),
            _ => self
                .census()?
                .rank(object.as_dyck_word())?
                .map(UBig::from)
                .ok_or(Error::OtherObject),
        }
    }

    /// The object at the position `rank`. The inverse of [`rank`](Self::rank).
    ///
    /// # Errors
    /// If the set has too few objects, or as [`count`](Self::count).
    pub fn unrank(&self, rank: &UBig) -> Result<Object, Error> {
        let word = match self.candidates()? {
            candidates if candidates.is_exact() => candidates.unrank(rank)?,
            _ => {
                let census = self.census()?;
                let beyond = || Error::BeyondSet { size: self.size, count: census.total.into() };
                census.unrank(rank.try_into().map_err(|_| beyond())?)?.ok_or_else(beyond)?
            }
        };
        Ok(Object::from_dyck_word(self.family, word))
    }

    /// A random object. With no conditions, this is the object that the family's type draws. With a
    /// filter, every object of the set is exactly as likely as every other.
    ///
    /// # Errors
    /// If the set is empty, if there is a filter and `method` is not uniform, or if the objects are too
    /// rare to find by chance and cannot be counted.
    pub fn sample<R: Rng + ?Sized>(&self, method: Method, rng: &mut R) -> Result<Object, Error> {
        let (family, size) = (self.family, self.size);
        if method != Method::Uniform && !self.filter.is_empty() {
            return Err(Error::NotUniform(method));
        }
        if let Some(contours) = self.contours()? {
            let contour = candidates::draw(contours, rng).ok_or(Error::Empty { size })?;
            return Ok(Object::from_tree(family, &Code::Contour.decode(&contour)));
        }
        let candidates = self.candidates()?;
        if !self.filter.conditions().is_empty() && candidates.is_empty()? {
            return Err(Error::Empty { size });
        }
        let mut is_listable = None;
        for draws in 1.. {
            let object = Object::from_dyck_word(family, candidates.sample(method, rng)?);
            if candidates.is_exact() || self.filter.unmet(&object)?.is_none() {
                return Ok(object);
            }
            if draws >= DRAWS_BEFORE_LISTING
                && *is_listable.get_or_insert_with(|| candidates.listable(None).is_ok())
            {
                break;
            }
            let steps = 2 * draws * size as u64;
            if steps >= MOST_STEPS_DRAWN {
                return Err(Error::TooRare { draws });
            }
            if steps % STEPS_OF_A_REPORT < 2 * size as u64 {
                report_listing(&*self.watcher.0, draws, None)?;
            }
        }
        match self.census()?.total {
            0 => Err(Error::Empty { size }),
            total => self.unrank(&candidates::below(&total.into(), rng)),
        }
    }

    fn contours(&self) -> Result<Option<&Arc<Ordered>>, Error> {
        if self.family != FamilyKind::Tree || self.filter.conditions().is_empty() {
            return Ok(None);
        }
        let graph = kept(&self.tables.contours, || {
            let program = Program::new(self.family, &self.filter, &[]);
            if !program.is_complete || program.form() != Form::Steps {
                return Ok(None);
            }
            match candidates::ordered(
                &program,
                Form::Steps,
                (self.family, self.size),
                &*self.watcher.0,
            ) {
                Ok((graph, left_out)) => Ok(left_out.is_none().then_some(graph)),
                Err(halt) => halt.reason().map(|_| None),
            }
        });
        graph.map(Option::as_ref)
    }
}
