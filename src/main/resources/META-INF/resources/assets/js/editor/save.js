// Posts the editor's changes without leaving the page, so that no failure can take the draft with it.
import { element } from "./table.js";

function failure(reason) {
  const advice = "Your changes are still here. Save again once that is mended.";
  return element("div", { className: "notice bad", role: "alert", tabIndex: -1 }, element("h2", {}, "Nothing was saved yet"), element("p", {}, `${reason} ${advice}`));
}

/** Returns the step that leaves the page, or else shows in `notices` why it stays. */
export async function save(form, notices, revision) {
  let shown;
  try {
    const response = await fetch(form.action, { method: "POST", headers: { Accept: "text/html" }, body: new URLSearchParams(new FormData(form)) });
    if (response.redirected && response.url.endsWith("/revisions")) {
      return () => {
        history.replaceState(null, "");
        location.assign(response.url);
      };
    }
    const page = new DOMParser().parseFromString(await response.text(), "text/html");
    const answer = page.getElementById("answer");
    if (Number(answer?.dataset.revision) > revision) {
      return () => location.reload();
    }
    form.elements.accepted.value = answer?.dataset.accepted ?? "";
    const isSignedOut = response.status === 401 || response.redirected;
    const reason = isSignedOut ? "You are signed out: sign in again in another tab." : page.getElementById("problem")?.textContent;
    shown = answer?.firstElementChild ?? failure(reason ?? `Hubplan refused the request (${response.status}).`);
  } catch {
    shown = failure("Hubplan does not answer.");
  }
  notices.replaceChildren(shown);
  shown.focus();
  return null;
}
