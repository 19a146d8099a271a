import { expect, type Page } from '@playwright/test';
import { type Screen, SCREENS, screensIn } from '../renderer/shell/places.ts';

/** Goes to a screen by its name, as a planner would: to its place, and then to the screen, adding its table if need be. */
export async function goTo(page: Page, name: string) {
  const screen = (Object.keys(SCREENS) as Screen[]).find((key) => SCREENS[key].name === name);
  if (!screen) throw new Error(`There is no screen called ${name}.`);
  const { place } = SCREENS[screen];
  const tab = page.locator(`[data-place=${place}]`);
  if ((await tab.getAttribute('aria-current')) !== 'true') await tab.click();
  await expect(tab).toHaveAttribute('aria-current', 'true');
  if (screensIn(place).length === 1) return;
  const entry = page.locator(`[data-screen=${screen}]`);
  const isListed = (await entry.count()) > 0;
  if (!isListed) await page.getByRole('button', { name: 'Add a table' }).click();
  await entry.click();
  if (!isListed) await expect(page.getByRole('menu')).toBeHidden();
}
