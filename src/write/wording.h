// Users' text, made fit for a file.
#pragma once

#include "base/text.h"

// With U+FFFD for each byte that is not UTF-8, and for the two non-characters that XML bars.
const char *ww_valid_text(ww_scope *scope, const char *text);
// Valid, and with a space for each line break or other control character.
const char *ww_one_line(ww_scope *scope, const char *text);
// On one line, and escaped for the content or a quoted attribute of XML or HTML.
void ww_text_add_markup(ww_text *out, const char *text);

// As ww_text_add_fixed prints it.
const char *ww_fixed(ww_scope *scope, double value, int decimals);
