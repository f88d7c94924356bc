// A node, KEYWORD[item, item...], is a pointer to its keyword. Each function passes NULL through.
#include "read/las_wkt.h"

#include <string.h>

#include "read/number.h"

#define PROJECTED " PROJCS PROJCRS PROJECTEDCRS GEOCCS "
#define GEOGRAPHIC " GEOGCS GEOGCRS GEOGRAPHICCRS "
#define GEODETIC " GEODCRS GEODETICCRS "
#define LOCAL " LOCAL_CS ENGCRS ENGINEERINGCRS "
#define VERTICAL " VERT_CS VERTCS VERTCRS VERTICALCRS "
#define UNITS " UNIT LENGTHUNIT "

enum { LONGEST_KEYWORD = 20, LONGEST_NAME = 255 };

static const char *skip_space(const char *text) {
    return text + strspn(text, " \t\r\n");
}

static char upper(char letter) {
    return letter >= 'a' && letter <= 'z' ? (char)(letter - 'a' + 'A') : letter;
}

static size_t word_length(const char *text) {
    size_t length = 0;
    while ((upper(text[length]) >= 'A' && upper(text[length]) <= 'Z') || text[length] == '_') {
        length++;
    }
    return length;
}

// `words` has a space on both sides of each word.
static bool is_one_of(const char *text, const char *words) {
    size_t length = text ? word_length(text) : 0;
    if (length == 0 || length > LONGEST_KEYWORD) {
        return false;
    }
    char word[LONGEST_KEYWORD + 3] = " ";
    for (size_t i = 0; i < length; i++) {
        word[i + 1] = upper(text[i]);
    }
    word[length + 1] = ' ';
    return strstr(words, word) != NULL;
}

// Steps over a quoted text, a word or one other character.
static const char *skip_token(const char *text) {
    if (*text == '"') {
        const char *end = text + 1 + strcspn(text + 1, "\"");
        return *end ? end + 1 : end;
    }
    size_t length = word_length(text);
    return text + (length ? length : 1);
}

static const char *first_item(const char *node) {
    const char *bracket = node ? skip_space(node + word_length(node)) : "";
    return *bracket == '[' || *bracket == '(' ? skip_space(bracket + 1) : NULL;
}

static const char *next_item(const char *item) {
    for (int depth = 0; item && *item && depth >= 0; item = skip_token(item)) {
        if (*item == ',' && depth == 0) {
            return skip_space(item + 1);
        }
        depth += (*item == '[' || *item == '(') - (*item == ']' || *item == ')');
    }
    return NULL;
}

// The first such node among `item` and the items after it.
static const char *find_from(const char *item, const char *keywords) {
    while (item && !is_one_of(item, keywords)) {
        item = next_item(item);
    }
    return item;
}

static const char *child(const char *node, const char *keywords) {
    return find_from(first_item(node), keywords);
}

static const char *find_anywhere(const char *text, const char *keywords) {
    for (; *text; text = skip_token(text)) {
        if (is_one_of(text, keywords) && first_item(text)) {
            return text;
        }
    }
    return NULL;
}

static const char *unquoted(const char *item) {
    return !item ? "" : item + (*item == '"');
}

static char *name_of(ww_scope *scope, const char *node) {
    const char *name = unquoted(first_item(node));
    size_t length = strcspn(name, "\"");
    return ww_format(scope, "%.*s", length < LONGEST_NAME ? (int)length : LONGEST_NAME, name);
}

// The second item, which is the size of a unit and the code of an authority.
static double number_of(const char *node) {
    double value = 0;
    bool is_number = ww_parse_number(unquoted(next_item(first_item(node))), '.', &value);
    return is_number && isfinite(value) && value > 0 ? value : 0;
}

static double metres_in(ww_scope *scope, const char *unit) {
    double size = number_of(unit);
    if (size != 1) {
        return size;
    }
    // Some writers give every unit the size 1, and then only the name tells.
    char *name = name_of(scope, unit);
    for (char *letter = name; *letter; letter++) {
        *letter = upper(*letter);
    }
    if (strstr(name, "FOOT") || strstr(name, "FEET")) {
        return strstr(name, "US") ? WW_US_FOOT : WW_FOOT;
    }
    return strcmp(name, "UNKNOWN") == 0 ? 0 : 1;
}

static const char *axis_unit(const char *crs, int index) {
    const char *axis = child(crs, " AXIS ");
    for (int i = 0; i < index; i++) {
        axis = find_from(next_item(axis), " AXIS ");
    }
    return child(axis, UNITS);
}

static double unit_of(ww_scope *scope, const char *crs) {
    const char *unit = child(crs, UNITS);
    return metres_in(scope, unit ? unit : axis_unit(crs, 0));
}

static const char *identify(ww_scope *scope, const char *crs) {
    const char *authority = child(crs, " AUTHORITY ID ");
    double code = number_of(authority);
    if (code > 0 && is_one_of(unquoted(first_item(authority)), " EPSG ESRI ")) {
        return ww_format(scope, "%s:%.0f", name_of(scope, authority), code);
    }
    const char *name = name_of(scope, crs);
    return *name ? name : NULL;
}

ww_file_facts ww_wkt_facts(ww_scope *scope, const char *wkt) {
    // A projected system starts before the geographic one that it holds.
    const char *crs = find_anywhere(wkt, PROJECTED GEOGRAPHIC GEODETIC LOCAL);
    const char *vertical = find_anywhere(wkt, VERTICAL);
    ww_file_facts facts = {
        .is_geographic =
            is_one_of(crs, GEOGRAPHIC) || is_one_of(first_item(child(crs, " CS ")), " ELLIPSOIDAL "),
        .z_unit = vertical ? unit_of(scope, vertical) : metres_in(scope, axis_unit(crs, 2)),
    };
    facts.unit = facts.is_geographic ? 0 : unit_of(scope, crs);
    if (crs && !is_one_of(crs, LOCAL)) {
        facts.crs_name = identify(scope, crs);
        facts.crs_wkt = wkt;
    }
    return facts;
}
