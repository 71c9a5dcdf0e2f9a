//! IndexedDB as tables of strings, changed only in whole transactions.
//!
//! The database's version is the version of this stored format. Transactions on a table run one at
//! a time across all tabs, so a change that reads before it writes cannot overwrite another tab's.

use futures::FutureExt;
use futures::StreamExt;
use futures::channel::{mpsc, oneshot};
use futures::future::{LocalBoxFuture, Shared, join_all};
use idb::builder::{DatabaseBuilder, ObjectStoreBuilder};
use idb::{Database, KeyRange, Query, Transaction, TransactionMode};
use std::cell::RefCell;
use std::rc::Rc;
use wasm_bindgen::JsValue;

/// Version 2 only adds tables, which opening creates.
const VERSION: u32 = 2;
/// The collection, by class.
pub(super) const CODES: &str = "codes";
/// The hits of each search, by the search's link, a space, and the candidate in twenty digits.
pub(super) const HITS: &str = "hits";
/// The checkpoint of each search, by its link.
pub(super) const SEARCHES: &str = "searches";
/// Lists of known values, by name.
pub(super) const LISTS: &str = "lists";
/// Deletions that can be undone, and copies of what they deleted.
pub(super) const DELETED: &str = "deleted";
/// The texts of open batches.
pub(super) const BATCHES: &str = "batches";
/// The user's formulas, by name.
pub(super) const FORMULAS: &str = "formulas";
const TABLES: [&str; 7] = [CODES, HITS, SEARCHES, LISTS, DELETED, BATCHES, FORMULAS];

/// Why the database cannot be used.
#[derive(Clone)]
pub(super) enum StorageError {
    Full,
    /// A later release has upgraded it.
    Newer,
    Refused(String),
}

/// Given the stored value, if there is one, gives the value to store, if any.
type Edit = Box<dyn FnOnce(Option<String>) -> Option<String>>;

pub(super) enum Operation {
    Put(String),
    Edit(Edit),
    Delete,
    /// Deletes every key that begins with this one.
    DeleteAll,
}

type Opening = Shared<LocalBoxFuture<'static, Result<Rc<Database>, StorageError>>>;

thread_local! {
    static DATABASE: RefCell<Option<Opening>> = const { RefCell::new(None) };
}

impl StorageError {
    /// Classifies a text that holds the name of the browser's exception.
    fn named(text: &str) -> Self {
        if text.contains("QuotaExceededError") {
            Self::Full
        } else if text.contains("VersionError") {
            Self::Newer
        } else {
            let name = text.split(|c: char| !c.is_ascii_alphabetic()).find(|word| word.ends_with("Error"));
            Self::Refused(name.unwrap_or("the browser refused access").into())
        }
    }

    fn aborted() -> Self {
        Self::Refused("it was aborted".into())
    }
}

/// The idb crate keeps the exception only in its errors' debug form.
fn cause(error: idb::Error) -> StorageError {
    StorageError::named(&format!("{error:?}"))
}

async fn open() -> Result<Rc<Database>, StorageError> {
    let builder = TABLES.iter().fold(DatabaseBuilder::new("selfdual").version(VERSION), |builder, table| {
        builder.add_object_store(ObjectStoreBuilder::new(table))
    });
    let mut database = builder.build().await.map_err(cause)?;
    // A later release in another tab cannot upgrade the database while this connection is open.
    database.on_version_change(|event| {
        event.target().and_then(|target| Database::try_from(target).ok()).iter().for_each(Database::close);
    });
    Ok(Rc::new(database))
}

async fn begin(mode: TransactionMode, tables: &[&str]) -> Result<Transaction, StorageError> {
    let opening =
        DATABASE.with_borrow_mut(|database| database.get_or_insert_with(|| open().boxed_local().shared()).clone());
    let transaction = opening.await.and_then(|database| database.transaction(tables, mode).map_err(cause));
    // The connection may have been closed, as when site data is cleared; the next use opens another.
    transaction.inspect_err(|_| drop(DATABASE.take()))
}

fn beginning_with(prefix: &str) -> Result<Query, idb::Error> {
    KeyRange::bound(&prefix.into(), &format!("{prefix}\u{FFFF}").into(), None, None).map(Query::from)
}

/// The values whose keys begin with `prefix`, in the order of their keys.
pub(super) async fn list(table: &'static str, prefix: &str) -> Result<Vec<JsValue>, StorageError> {
    detached(read_all(table, prefix.to_owned())).await
}

/// A table's keys, in order.
pub(super) async fn keys(table: &'static str) -> Result<Vec<String>, StorageError> {
    let keys = detached(async move {
        let transaction = begin(TransactionMode::ReadOnly, &[table]).await?;
        async { transaction.object_store(table)?.get_all_keys(None, None)?.await }.await.map_err(cause)
    });
    Ok(keys.await?.iter().filter_map(JsValue::as_string).collect())
}

/// The number of keys that begin with `prefix`.
pub(super) async fn count(table: &'static str, prefix: String) -> Result<u32, StorageError> {
    detached(async move {
        let transaction = begin(TransactionMode::ReadOnly, &[table]).await?;
        async { transaction.object_store(table)?.count(Some(beginning_with(&prefix)?))?.await }.await.map_err(cause)
    })
    .await
}

/// Runs to its end even if the caller is dropped, since the browser will call a request's handlers.
async fn detached<T: 'static>(
    work: impl Future<Output = Result<T, StorageError>> + 'static,
) -> Result<T, StorageError> {
    let (done, result) = oneshot::channel();
    wasm_bindgen_futures::spawn_local(async move { drop(done.send(work.await)) });
    result.await.unwrap_or_else(|_| Err(StorageError::aborted()))
}

async fn read_all(table: &str, prefix: String) -> Result<Vec<JsValue>, StorageError> {
    let transaction = begin(TransactionMode::ReadOnly, &[table]).await?;
    let read = async { transaction.object_store(table)?.get_all(Some(beginning_with(&prefix)?), None)?.await };
    read.await.map_err(cause)
}

async fn apply(transaction: &Transaction, writes: Vec<(&str, String, Operation)>) -> Result<(), idb::Error> {
    let mut edits = Vec::new();
    for (table, key, write) in writes {
        let (table, name) = (transaction.object_store(table)?, JsValue::from(&key));
        match write {
            Operation::Put(value) => drop(table.put(&value.into(), Some(&name))?),
            Operation::Delete => drop(table.delete(name)?),
            Operation::DeleteAll => drop(table.delete(beginning_with(&key)?)?),
            Operation::Edit(edit) => edits.push((table, name, edit)),
        }
    }
    let reads = edits
        .iter()
        .map(|(table, name, _)| Ok(table.get(name.clone())?.into_future()))
        .collect::<Result<Vec<_>, idb::Error>>()?;
    for ((table, name, edit), stored) in edits.into_iter().zip(join_all(reads).await) {
        if let Some(value) = edit(stored?.and_then(|value| value.as_string())) {
            table.put(&value.into(), Some(&name))?;
        }
    }
    Ok(())
}

/// Makes all the writes or none, and returns once they are committed.
pub(super) async fn write(writes: Vec<(&'static str, String, Operation)>) -> Result<(), StorageError> {
    detached(commit(writes)).await
}

async fn commit(writes: Vec<(&str, String, Operation)>) -> Result<(), StorageError> {
    let mut transaction = begin(TransactionMode::ReadWrite, &TABLES).await?;
    let (ended, mut end) = mpsc::unbounded();
    let aborted = ended.clone();
    transaction.on_complete(move |_| drop(ended.unbounded_send(Ok(()))));
    // A full disk shows only here, as an abort when the transaction tries to commit.
    transaction.on_abort(move |event| {
        let error = event.target().and_then(|target| Transaction::try_from(target).ok()?.error());
        drop(
            aborted.unbounded_send(Err(
                error.map_or_else(StorageError::aborted, |error| StorageError::named(&error.name()))
            )),
        );
    });
    if let Err(error) = apply(&transaction, writes).await {
        transaction.forget_callbacks();
        drop(transaction.abort());
        return Err(cause(error));
    }
    end.next().await.unwrap_or(Ok(()))
}
