// The sketcher in a browser, worked as a user works it.

/** `app` is an open workstation. */
export function sketching(app) {
  const { page } = app;
  const drawn = page.getByRole('img', { name: 'The sketch' });
  const centreOf = async (locator) => {
    const { x, y, width, height } = await locator.boundingBox();
    return [x + width / 2, y + height / 2];
  };
  const pointAt = (id) => centreOf(drawn.locator(`circle[data-id="${id}"]`));
  let place;

  async function type(text) {
    for (const key of text) await page.keyboard.press(key === '\t' ? 'Tab' : key);
  }

  return {
    drawn,
    pointAt,
    type,
    /** Types each entry and enters it. A tab parts two fields. */
    async enter(...entries) {
      for (const entry of entries) {
        await type(`${entry}\n`);
        await app.rest();
      }
    },
    /** Learns the view's scale from the coordinates that are shown beside the pointer. */
    async survey() {
      await drawn.waitFor();
      await app.rest();
      await page.keyboard.press('p');
      const [x, y] = await pointAt(0);
      const [middle, top] = await app.spot(0, -280);
      const far = x < middle ? middle + 380 : middle - 380;
      await page.mouse.move(far, top);
      const scale = (far - x) / Number(await app.field('X').getAttribute('placeholder'));
      place = (across, up) => [x + scale * across, y - scale * up];
      await page.keyboard.press('Escape');
    },
    place: (...at) => place(...at),
    async click(...places) {
      for (const at of places) await page.mouse.click(...place(...at));
      await app.rest();
    },
  };
}
