// Entries wait here, in the browser's storage, until the server has them. Each has its own id, so sending one twice stores it once.
const prefix = 'fleet-outbox:';
const retryMilliseconds = 5000;
const patienceMilliseconds = 6000;
const savedMilliseconds = 4000;

/** Statuses that sending again cannot change. */
const refusals = [400, 403, 404, 409, 413];

const box = document.getElementById('outbox');

/** The ids that the open form is still waiting for, and reports on itself. */
const attended = new Set();
let signedIn;
let sending = Promise.resolve();
let savedTimer;

/** Posts as `user`. Gives the response, or undefined when the server cannot be reached or someone else is signed in. */
export async function post(path, body, user) {
  try {
    const signal = AbortSignal.timeout(patienceMilliseconds);
    const answer = await fetch('api/antiforgery', { signal, cache: 'no-store' });
    const pass = answer.ok ? await answer.json() : undefined;
    signedIn = answer.status === 401 ? null : pass?.user;
    if (signedIn !== user) return undefined;
    const headers = { 'Content-Type': 'application/json', [pass.header]: pass.token };
    return await fetch(path, { method: 'POST', headers, body: JSON.stringify(body), signal });
  } catch {
    return undefined;
  }
}

/** Keeps an item and tries to send it. Gives `{ refusal }` if the server refused it, or `{ lost: true }` if it could not even be kept. */
export async function submit(item) {
  attended.add(item.entry.id);
  try {
    if (!keep(item)) return await send(item) ? item : { lost: true };
    await flush();
    return kept().find(other => other.entry.id === item.entry.id) ?? {};
  } finally {
    attended.delete(item.entry.id);
  }
}

export function discard(id) {
  try {
    localStorage.removeItem(prefix + id);
  } catch {
    // With no storage, nothing was kept.
  }
  show();
}

/** Whether an asset has entries that the server has not seen. */
export function holdsEntriesOf(asset) {
  return kept().some(item => item.entry.asset === asset && !item.refusal);
}

export function show() {
  const rows = kept().filter(item => !attended.has(item.entry.id)).map(item => {
    const state = item.refusal ? 'refused' : signedIn === undefined || signedIn === item.user ? 'pending' : 'signed-out';
    const row = box.querySelector(`[data-patterns] [data-state=${state}]`).cloneNode(true);
    row.dataset.id = item.entry.id;
    for (const field of ['label', 'user', 'refusal']) row.querySelector(`[data-${field}]`)?.append(item[field]);
    return row;
  });

  // Rows are replaced only when they differ, so that a screen reader does not read them out at every retry.
  const list = box.querySelector('[data-list]');
  if (rows.map(row => row.outerHTML).join('') !== list.innerHTML) list.replaceChildren(...rows);
}

function kept() {
  try {
    return Object.keys(localStorage)
      .filter(key => key.startsWith(prefix))
      .map(key => JSON.parse(localStorage.getItem(key)))
      .sort((first, second) => first.queuedAt - second.queuedAt);
  } catch {
    return [];
  }
}

function keep(item) {
  try {
    localStorage.setItem(prefix + item.entry.id, JSON.stringify(item));
    return true;
  } catch {
    return false;
  }
}

/** Whether the server gave a final answer. */
async function send(item) {
  const response = await post('api/events', [item.entry], item.user);

  // A receipt, and not just a 200: a network's own sign-in page answers 200 too.
  const body = await response?.json().catch(() => undefined);
  if (response?.ok && body?.position !== undefined) {
    discard(item.entry.id);
    announce(item);
    return true;
  }

  if (!body || !refusals.includes(response.status)) return false;
  item.refusal = (body.detail ?? body.title ?? `${response.status}`).replaceAll('[0].', '');
  keep(item);
  return true;
}

/** Sends in the order of entry, and leaves the rest of an author's items for later as soon as one gets no answer. */
function flush() {
  return sending = sending.then(async () => {
    const stalled = new Set();
    for (const item of kept()) {
      if (!item.refusal && !stalled.has(item.user) && !await send(item)) stalled.add(item.user);
    }
    show();
  });
}

function announce(item) {
  const saved = box.querySelector('[data-saved]');
  saved.querySelector('[data-label]').textContent = item.label;
  saved.hidden = false;

  // The asset's page would otherwise wait for the figures to take the entry in.
  document.querySelector('body:not(.lost) #entry-saved')?.click();
  clearTimeout(savedTimer);
  savedTimer = setTimeout(() => saved.hidden = true, savedMilliseconds);
}

async function keepSending() {
  await flush();
  setTimeout(keepSending, retryMilliseconds);
}

box.addEventListener('click', event => {
  const item = kept().find(other => other.entry.id === event.target.closest('[data-id]')?.dataset.id);
  if (item && event.target.closest('[data-discard]')) discard(item.entry.id);
  if (item && event.target.closest('[data-retry]') && keep({ ...item, refusal: undefined })) flush();
});
addEventListener('online', flush);
addEventListener('storage', show);
show();
keepSending();
