//! Messages that belong to no one field, shown above every page until they are dismissed.

use leptos::prelude::*;

thread_local! {
    static NOTICES: ArcRwSignal<Vec<String>> = ArcRwSignal::default();
}

fn notices() -> ArcRwSignal<Vec<String>> {
    NOTICES.with(Clone::clone)
}

pub(crate) fn warn(message: impl Into<String>) {
    let message = message.into();
    if !notices().read_untracked().contains(&message) {
        notices().write().push(message);
    }
}

pub(crate) fn withdraw(message: &str) {
    if notices().read_untracked().iter().any(|other| other == message) {
        notices().write().retain(|other| other != message);
    }
}

#[component]
pub(crate) fn Notices() -> impl IntoView {
    view! {
        <For each=|| notices().get() key=String::clone let:message>
            <div class="notice" role="alert">
                <p>{message.clone()}</p>
                <button on:click=move |_| withdraw(&message)>"Dismiss"</button>
            </div>
        </For>
    }
}
