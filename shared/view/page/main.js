// The frame of ll1view's page: its heading, and the choice of a stage.

import { html } from "./dom.js";
import { STAGES, listenToKeys, showVerdict, stageTab, themeButton } from "./stages.js";

/** @import { Page, View } from "./types.js" */

/** @param {Page} page */
function start(page) {
  /** Each is made when it is first opened, and keeps its step from then on. @type {View[]} */
  const views = [];
  /** @type {View | undefined} */
  let view;
  const main = html("main");
  const tabs = STAGES.map(({ name }, index) => stageTab(name, index));
  const anchors = tabs.map((tab) => tab.hash);

  /** @param {number} index */
  function open(index) {
    view?.onLeave?.();
    views.forEach((each) => (each.element.hidden = true));
    view = views[index] ??= STAGES[index].make(page, {});
    view.element.hidden = false;
    if (!view.element.isConnected) main.append(view.element);
    tabs.forEach((tab, other) => tab.setAttribute("aria-current", String(other === index)));
  }
  const follow = () => {
    const home = anchors.indexOf(page.parser ? "#parser" : "#grammar");
    open(anchors.includes(location.hash) ? anchors.indexOf(location.hash) : home);
  };
  addEventListener("hashchange", follow);
  listenToKeys(tabs, () => view);

  const names = [page.source?.name, page.grammar.name].filter(Boolean).join(" · ");
  document.title = `${names} · ll1view`;
  const header = html(
    "header",
    "",
    html("nav", { "aria-label": "Stages" }, tabs),
    html("h1", { title: names }, names),
    showVerdict(html("p"), page),
    themeButton(),
  );
  document.body.append(header, main);
  follow();
}

start(JSON.parse(document.getElementById("data")?.textContent ?? ""));
