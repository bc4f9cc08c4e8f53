/* Checks a number's form and rewrites it plainly. Long ones go to strtod(), which runs in the "C"
 * locale because the command never sets another. */
#include "text/number.h"

#include <math.h>

enum { LONGEST_NUMBER = 400 };

/* A number on its way from `rest` to `plain`. */
struct rewrite {
    struct slice rest;
    size_t size;
    char plain[LONGEST_NUMBER + 1];
};

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static size_t count_digits(struct slice text)
{
    size_t count = 0;
    while (count < text.size && is_digit(text.at[count]))
        count++;
    return count;
}

static size_t copy_digits(struct rewrite *rewrite)
{
    size_t count = count_digits(rewrite->rest);
    memcpy(rewrite->plain + rewrite->size, rewrite->rest.at, count);
    rewrite->size += count;
    rewrite->rest = slice_after(rewrite->rest, count);
    return count;
}

/* If `from` comes next, writes `to` in its place. */
static inline bool replace(struct rewrite *rewrite, const char *from, char to)
{
    if (!slice_starts(rewrite->rest, from))
        return false;
    rewrite->rest = slice_after(rewrite->rest, strlen(from));
    rewrite->plain[rewrite->size++] = to;
    return true;
}

static void copy_sign(struct rewrite *rewrite)
{
    (void)(replace(rewrite, "-", '-') || replace(rewrite, "+", '+') ||
           replace(rewrite, "\u2212", '-'));
}

static bool group_follows(struct slice text, const char *separator)
{
    return slice_starts(text, separator) && count_digits(slice_after(text, strlen(separator))) == 3;
}

/* What parts the thousands after the first group, or null. A lone point or comma does so only if
 * the other one is known to be the decimal mark. */
static const char *group_separator(struct slice rest, char mark)
{
    static const char *const separators[] = {",", ".", " ", "'", "\u00A0", "\u202F", "\u2019"};
    for (size_t i = 0; i < COUNT_OF(separators); i++) {
        if (separators[i][0] == mark || !group_follows(rest, separators[i]))
            continue;
        bool lone = rest.size == 4 || (rest.at[4] != ',' && rest.at[4] != '.');
        return i < 2 && !mark && lone ? NULL : separators[i];
    }
    return NULL;
}

/* Copies the groups after the first, and returns the decimal mark that they imply. */
static char copy_groups(struct rewrite *rewrite, char mark)
{
    const char *separator = group_separator(rewrite->rest, mark);
    if (!separator)
        return mark;
    while (group_follows(rewrite->rest, separator)) {
        rewrite->rest = slice_after(rewrite->rest, strlen(separator));
        copy_digits(rewrite);
    }
    return (char)(*separator == ',' ? '.' : *separator == '.' ? ',' : mark);
}

static bool copy_mantissa(struct rewrite *rewrite, char mark, bool may_group, struct number *number)
{
    bool starts_with_zero = slice_starts(rewrite->rest, "0");
    size_t whole = copy_digits(rewrite);
    size_t ungrouped = rewrite->size;
    may_group = may_group && whole >= 1 && whole <= 3 && !starts_with_zero;
    if (may_group)
        mark = copy_groups(rewrite, mark);
    may_group = may_group && rewrite->size == ungrouped;
    if (mark != ',' && replace(rewrite, ".", '.'))
        number->mark = '.';
    else if (mark != '.' && replace(rewrite, ",", '.'))
        number->mark = ',';
    size_t fraction = copy_digits(rewrite);
    number->doubtful = !mark && may_group && fraction == 3 && rewrite->rest.size == 0;
    return whole + fraction > 0;
}

static bool copy_exponent(struct rewrite *rewrite)
{
    if (!replace(rewrite, "e", 'e') && !replace(rewrite, "E", 'e'))
        return true;
    copy_sign(rewrite);
    return copy_digits(rewrite) > 0;
}

#ifdef __SIZEOF_INT128__
__extension__ typedef unsigned __int128 wide;

/* Up to 19 digits without an exponent are digits / 5^places / 2^places. The quotient is found to
 * over 64 bits, with a last bit for any remainder, so the one rounding is right. */
static bool convert_short(const char *plain, double *value)
{
    bool negative = *plain == '-';
    uint64_t digits = 0;
    uint64_t divisor = 1;
    int count = 0;
    int places = -1;
    for (plain += negative || *plain == '+'; *plain; plain++) {
        if (*plain == 'e' || (*plain != '.' && ++count > 19))
            return false;
        digits = *plain == '.' ? digits : 10 * digits + (uint64_t)(*plain - '0');
        divisor *= places >= 0 ? 5 : 1;
        places += places >= 0 || *plain == '.';
    }
    int shift = 64 + __builtin_clzll(digits | 1);
    wide quotient = ((wide)digits << shift) / divisor;
    quotient |= quotient * divisor != (wide)digits << shift;
    double size = ldexp((double)quotient, -shift - (places > 0 ? places : 0));
    *value = negative ? -size : size;
    return true;
}
#endif

static double convert(const char *plain)
{
#ifdef __SIZEOF_INT128__
    double value;
    if (convert_short(plain, &value))
        return value;
#endif
    return strtod(plain, NULL);
}

static bool read_any(struct slice text, char mark, bool may_group, struct number *number)
{
    *number = (struct number){0};
    if (text.size > LONGEST_NUMBER)
        return false;
    struct rewrite rewrite;
    rewrite.rest = text;
    rewrite.size = 0;
    copy_sign(&rewrite);
    if (!copy_mantissa(&rewrite, mark, may_group, number) || !copy_exponent(&rewrite) ||
        rewrite.rest.size > 0)
        return false;
    rewrite.plain[rewrite.size] = '\0';
    number->value = convert(rewrite.plain);
    return isfinite(number->value);
}

bool number_read(struct slice text, char mark, struct number *number)
{
    return read_any(text, mark, true, number);
}

bool number_read_plain(struct slice text, double *value)
{
    struct number number;
    bool valid = read_any(text, '.', false, &number);
    *value = number.value;
    return valid;
}

bool whole_read(struct slice text, uint64_t *value)
{
    *value = 0;
    for (size_t i = 0; i < text.size; i++) {
        if (!is_digit(text.at[i]))
            return false;
        uint64_t digit = (uint64_t)(text.at[i] - '0');
        *value = *value > (UINT64_MAX - digit) / 10 ? UINT64_MAX : 10 * *value + digit;
    }
    return text.size > 0;
}
