// Decimal numbers from text, whatever the process locale.
#pragma once

// Parses the number at the very start of `text`, and returns its end, or NULL if there is none. Both '.' and
// `decimal_mark` start the fraction. Takes the spellings of infinity and NaN that C libraries print.
// Correctly rounded up to 15 digits and a scale of 1e22 either way, and within a few last bits beyond.
const char *ww_parse_number(const char *text, char decimal_mark, double *value);
