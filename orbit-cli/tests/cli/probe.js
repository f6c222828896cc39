// Added to a report by the tests, which put an expression in the last line and read its value back.
{
  const all = (selector) => [...document.querySelectorAll(selector)];
  const texts = (selector) => all(selector).map((element) => element.textContent);
  // Changes a control as a user would, and gives the texts that then match `selector`.
  const set = (control, value, selector) => {
    all(control)[0].value = value;
    for (const type of ["input", "change"]) all(control)[0].dispatchEvent(new Event(type));
    return texts(selector);
  };
  // Presses a button, and gives the name and the text of the file that it hands to the browser.
  const save = (label) => {
    const [file, { Blob }, { click }] = [{}, window, HTMLAnchorElement.prototype];
    window.Blob = function (parts, options) {
      file.text = parts.join("");
      return new Blob(parts, options);
    };
    HTMLAnchorElement.prototype.click = function () {
      file.name = this.download;
    };
    all(".save button").find((button) => button.ariaLabel === `Save as ${label}`).click();
    [window.Blob, HTMLAnchorElement.prototype.click] = [Blob, click];
    return file;
  };
  // The texts that match `selector` in a saved drawing.
  const textsIn = ({ text }, selector) =>
    [...new DOMParser().parseFromString(text, "image/svg+xml").querySelectorAll(selector)].map((element) => element.textContent);
  const output = document.createElement("output");
  document.body.prepend(Object.assign(output, { textContent: JSON.stringify(PROBE) }));
}
