// A phone's clock can be minutes out, so "now" is the server's, by the difference that was last measured.
const key = 'fleet-clock-offset';
const headerResolution = 1000;
const slowestUsefulTrip = 3000;
let offset = 0;

export const serverNow = () => Date.now() + offset;

/** The Date header was stamped at some moment of the round trip, so the difference is changed only when it lies outside that. */
async function measure() {
  const sent = Date.now();
  const stamped = Date.parse((await fetch('health/live', { cache: 'no-store' })).headers.get('Date'));
  const received = Date.now();
  const [least, most] = [stamped - received, stamped + 2 * headerResolution - sent];
  if (received - sent < slowestUsefulTrip && (offset < least || offset > most)) {
    offset = least <= 0 && most >= 0 ? 0 : least;
    localStorage.setItem(key, offset);
  }
}

// With no connection or no storage, the difference stays as it was.
const tryToMeasure = () => measure().catch(() => undefined);

if ('canWrite' in document.body.dataset) {
  try {
    offset = Number(localStorage.getItem(key)) || 0;
  } catch {
    offset = 0;
  }
  tryToMeasure();
  addEventListener('online', tryToMeasure);
  document.addEventListener('visibilitychange', () => document.hidden || tryToMeasure());
}
