//! Every kind of unit and of outcome, by name, so that they can be sent to a worker and back.

use crate::analysis::{Analysis, Examination};
use crate::job::{Done, Outcome, Parcel, Ticket, Unit, Work};
use crate::search::{Leg, Preparation, Prepared, Slice, SliceOutcome};
use crate::symmetry::Labelling;
use crate::weights::shell::{ShellFinding, ShellUnit};
use serde::ser::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::any::Any;

/// An enum of the listed types to read into, and its twin of references to write from.
macro_rules! kinds {
    ($owned:ident, $borrowed:ident, $erased:ty: $($kind:ident),*) => {
        #[derive(Deserialize)]
        enum $owned {
            $($kind(Box<$kind>)),*
        }

        #[derive(Serialize)]
        enum $borrowed<'a> {
            $($kind(&'a $kind)),*
        }

        impl $owned {
            fn erased(self) -> Box<$erased> {
                match self {
                    $(Self::$kind(parcel) => parcel),*
                }
            }
        }

        impl<'a> $borrowed<'a> {
            fn of<E: Error>(parcel: &'a dyn Any) -> Result<Self, E> {
                let named = None$(.or_else(|| parcel.downcast_ref().map(Self::$kind)))*;
                named.ok_or_else(|| E::custom("this kind of work is not listed for dispatch"))
            }
        }
    };
}

kinds!(AnyWork, WorkRef, dyn Work: ShellUnit, Labelling, Analysis, Examination, Preparation, Slice, Leg);
kinds!(AnyFinding, FindingRef, dyn Parcel: ShellFinding, Labelling, Analysis, Examination, Prepared, SliceOutcome, Leg);

impl Serialize for Unit {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        (self.ticket, WorkRef::of(&*self.work)?).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Unit {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let (ticket, work) = <(Ticket, AnyWork)>::deserialize(deserializer)?;
        Ok(Self { ticket, work: work.erased() })
    }
}

impl Serialize for Outcome {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        (self.ticket, self.done.cost, FindingRef::of(&*self.done.finding)?).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Outcome {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let (ticket, cost, finding) = <(Ticket, f64, AnyFinding)>::deserialize(deserializer)?;
        Ok(Self { ticket, done: Done { cost, finding: finding.erased() } })
    }
}
