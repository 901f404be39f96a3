// Changes to trees wait in an outbox until the server has them. Any page of the treebank sends them.

import { Outbox } from "./outbox.js";

const RETRY_EVERY = 3000;
const ADVICE = {
  offline: "They are kept on this device, and will be sent when the connection is back.",
  refused: "They are kept on this device. Sign in or open your link again, and they will be sent.",
};

const notice = document.getElementById("unsaved");
const outbox = new Outbox(notice.dataset.outbox);
let sending = Promise.resolve();

export const isWaiting = () => outbox.entries().length > 0;

export function keep(route, fields) {
  outbox.add(route, new URLSearchParams({ ...fields, sender: notice.dataset.sender }));
}

/** One sending at a time, so that changes keep their order. Resolves to whether all are saved. */
export function send() {
  return (sending = sending.then(async () => {
    if (!isWaiting()) return (notice.hidden = true);
    const outcome = await outbox.send();
    notice.hidden = outcome === "saved";
    if (notice.hidden) document.dispatchEvent(new Event("corrections:saved"));
    else notice.textContent = `Not saved yet: ${outbox.entries().length}. ${ADVICE[outcome]}`;
    return notice.hidden;
  }));
}

async function keepTrying() {
  await send();
  setTimeout(keepTrying, RETRY_EVERY);
}

addEventListener("online", send);
keepTrying();
