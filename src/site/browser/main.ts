import { setUpApiPages } from "./api-links.ts";
import { followReader } from "./contents.ts";
import { setUpCopyButtons } from "./copy.ts";
import { setUpKeyNotes } from "./key-notes.ts";
import { setUpNavigation } from "./navigation.ts";
import { setUpPlayground } from "./playground.ts";
import { setUpSearch } from "./search.ts";
import { setUpThemeSwitch } from "./theme.ts";
import { setUpVersionPicker } from "./versions.ts";

/** Set when bundling. Without it, the playground's code is left out of the site. */
declare const HAS_PLAYGROUND: boolean;

setUpApiPages();
setUpThemeSwitch();
setUpNavigation();
setUpVersionPicker();
setUpSearch();
setUpCopyButtons();
setUpKeyNotes();
if (HAS_PLAYGROUND) setUpPlayground(() => import("../playground/browser/open.ts"));
followReader();
