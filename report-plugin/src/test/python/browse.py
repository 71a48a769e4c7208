"""Opens each page in headless Chromium, tries its menus, and prints what happened as JSON."""
import json
import os
import sys
from pathlib import Path

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.action_chains import ActionChains
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.select import Select

MENUS = {"direction": "gains", "antenna": "gains", "reference": "gains", "measure": "outliers"}
# The first four canvases are charts; the maps after them do not depend on the antenna.
PIXELS = """const [section, done] = arguments;
requestAnimationFrame(() => done([...document.querySelectorAll(`#${section} canvas`)].slice(0, 4).map(c => c.toDataURL())));"""


def start(chromium, chromedriver):
    options = webdriver.ChromeOptions()
    options.binary_location = chromium
    for flag in ["headless", "disable-gpu", "disable-quic", "no-first-run", "disable-background-networking",
                 "disable-component-update", "disable-sync", "disable-dev-shm-usage", "window-size=1366,768",
                 "host-resolver-rules=MAP * ~NOTFOUND"] + ["no-sandbox"] * (os.geteuid() == 0):
        options.add_argument(f"--{flag}")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL", "performance": "ALL"})
    return webdriver.Chrome(service=Service(chromedriver), options=options)


def redraws(browser, name):
    menu = Select(browser.find_element(By.ID, name))
    before = browser.execute_async_script(PIXELS, MENUS[name])
    menu.select_by_index((int(menu.first_selected_option.get_attribute("value")) + 1) % len(menu.options))
    return browser.execute_async_script(PIXELS, MENUS[name]) != before


def zooms(browser):
    """Whether a drag over the first image changes the last one, and a double click restores it."""
    def last_image():
        browser.execute_async_script("requestAnimationFrame(arguments[0])")
        return browser.execute_script("return [...document.querySelectorAll('#field .uplot canvas')].at(-1).toDataURL()")

    image = browser.find_element(By.CSS_SELECTOR, "#field .u-over")
    browser.execute_script("arguments[0].scrollIntoView({block: 'center'})", image)
    whole = last_image()
    ActionChains(browser, duration=0).click_and_hold(image).move_by_offset(30, 30).move_by_offset(30, 30).release().perform()
    zoomed = last_image()
    ActionChains(browser, duration=0).double_click(image).perform()
    return zoomed != whole and last_image() == whole


def slides(browser):
    """Whether the time slider changes the picture of the screen, if there is one."""
    before = browser.execute_async_script(PIXELS, "screen")
    for slider in browser.find_elements(By.ID, "screen-time"):
        slider.send_keys(Keys.END)
    return browser.execute_async_script(PIXELS, "screen")[:1] != before[:1]


def visit(browser, page):
    browser.get_log("performance")
    browser.get(page.as_uri())
    redrawn = [name for name in MENUS if browser.find_elements(By.ID, name) and redraws(browser, name)]
    events = [json.loads(entry["message"])["message"] for entry in browser.get_log("performance")]
    urls = [event["params"]["request"]["url"] for event in events if event["method"] == "Network.requestWillBeSent"]
    urls.remove(page.as_uri())
    return {
        "redrawn": redrawn,
        "zooms": zooms(browser),
        "slides": slides(browser),
        "console": [entry["message"] for entry in browser.get_log("browser")],
        "requests": [url for url in urls if not url.startswith("data:")],
        "sections": [part.get_attribute("id") for part in browser.find_elements(By.TAG_NAME, "section") if part.is_displayed()],
        "images": len(browser.find_elements(By.TAG_NAME, "img")),
        "text": browser.find_element(By.ID, "verdict").text,
    }


if __name__ == "__main__":
    with start(*sys.argv[1:3]) as session:
        print(json.dumps([visit(session, Path(page).resolve()) for page in sys.argv[3:]]))
