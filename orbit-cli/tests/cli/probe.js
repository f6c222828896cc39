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
  const output = document.createElement("output");
  document.body.prepend(Object.assign(output, { textContent: JSON.stringify(PROBE) }));
}
