/* From the bytes of a file to text in which every number is one plain ASCII word. */
#include <string.h>

#include "text/table.h"

/* Stands for a thin or no-break space until its neighbours show whether it groups digits. */
#define SOFT_SPACE '\001'

typedef struct {
    int width; /* of a code unit, in bytes */
    bool is_big_endian;
} encoding;

static bool starts_with(const unsigned char *bytes, int64_t size, const char *mark, int length)
{
    return size >= length && memcmp(bytes, mark, (size_t)length) == 0;
}

static encoding detect_encoding(const unsigned char *bytes, int64_t size)
{
    if (starts_with(bytes, size, "\xFF\xFE\0\0", 4) || starts_with(bytes, size, "\0\0\xFE\xFF", 4))
        return (encoding){4, bytes[0] == 0};
    if (starts_with(bytes, size, "\xFF\xFE", 2) || starts_with(bytes, size, "\xFE\xFF", 2))
        return (encoding){2, bytes[0] == 0xFE};
    /* Without a mark, UTF-16 shows in the zero halves of its digits. */
    int64_t zeros[2] = {0, 0};
    for (int64_t i = 0; i + 1 < size; i += 2) {
        zeros[0] += bytes[i] == 0;
        zeros[1] += bytes[i + 1] == 0;
    }
    const bool is_wide = FLINT_ABS(zeros[0] - zeros[1]) > size / 4;
    return (encoding){is_wide ? 2 : 1, zeros[0] > zeros[1]};
}

/* The ASCII for a character that may be part of a number or stand between two; else NULL. */
static const char *plain_form(uint32_t code)
{
    static const struct {
        uint32_t first, last;
        const char *text;
    } forms[] = {
        {0x0B, 0x0C, " "},       {0xA0, 0xA0, "\001"},    {0xB1, 0xB1, "+/-"},
        {0xD7, 0xD7, "*"},       {0x2000, 0x2006, " "},   {0x2007, 0x200A, "\001"},
        {0x200B, 0x200F, ""},    {0x2010, 0x2013, "-"},   {0x201C, 0x201D, "\""},
        {0x2026, 0x2026, "..."}, {0x2028, 0x2029, "\n"},  {0x202F, 0x202F, "\001"},
        {0x2212, 0x2212, "-"},   {0x22EE, 0x22EF, "..."}, {0x3000, 0x3000, " "},
        {0xFEFF, 0xFEFF, ""},
    };
    for (size_t i = 0; i < sizeof forms / sizeof *forms && code >= forms[i].first; i++)
        if (code <= forms[i].last)
            return forms[i].text;
    return NULL;
}

static void append_character(hl_text *text, uint32_t code)
{
    if (code >= 0xFF01 && code <= 0xFF5E) /* full-width ASCII */
        code -= 0xFEE0;
    if (code >= 0xD800 && (code <= 0xDFFF || code > 0xFFFF)) /* never part of a number */
        code = 0xFFFD;
    const char *plain = plain_form(code);
    const int length = code < 0x80 ? 1 : code < 0x800 ? 2 : 3;
    unsigned char bytes[3];
    for (int i = length - 1; i > 0; i--, code >>= 6)
        bytes[i] = (unsigned char)(0x80 | (code & 0x3F));
    bytes[0] = (unsigned char)(code | (length == 1 ? 0 : length == 2 ? 0xC0 : 0xE0));
    if (plain != NULL)
        hl_text_append(text, plain);
    else
        hl_text_append_bytes(text, bytes, length);
}

/* Gives the length of the character, or 0 for a byte of a code page or of a longer character. */
static int read_character(uint32_t *code, const unsigned char *bytes, int64_t left, encoding form)
{
    *code = 0;
    for (int i = 0; i < form.width; i++)
        *code = *code << 8 | bytes[form.is_big_endian ? i : form.width - 1 - i];
    if (form.width > 1 || *code < 0x80)
        return form.width;
    const int length = *code >= 0xE0 ? 3 : 2;
    if (*code < 0xC2 || *code > 0xEF || left < length)
        return 0;
    *code &= length == 3 ? 0x0F : 0x1F;
    for (int i = 1; i < length; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return 0;
        *code = *code << 6 | (bytes[i] & 0x3F);
    }
    return *code >= 0x80 ? length : 0;
}

/* Of the escape sequence that sets a terminal's colour; 0 if none starts here. */
static int64_t colour_length(const unsigned char *bytes, int64_t left)
{
    if (!starts_with(bytes, left, "\033[", 2))
        return 0;
    int64_t at = 2;
    while (at < left && hl_is_among((char)bytes[at], HL_DIGITS ";"))
        at++;
    return at < left && hl_is_among((char)bytes[at], "mK") ? at + 1 : 0;
}

static hlsing_status transcode(hl_text *text, const unsigned char *bytes, int64_t size)
{
    const encoding form = detect_encoding(bytes, size);
    if (size % form.width != 0)
        return HL_FAIL(text->context, HLSING_ERROR_SYNTAX, "the UTF-%d text ends in mid-character",
                       8 * form.width);
    while (form.width == 1 && size > 0 && bytes[size - 1] == 0)
        size--; /* the blocks that a crash left unwritten */
    int line = 1;
    uint32_t previous = 0;
    for (int64_t at = 0; at < size;) {
        int64_t plain = 0;
        while (form.width == 1 && at + plain < size && bytes[at + plain] >= ' ' &&
               bytes[at + plain] < 0x80)
            plain++;
        uint32_t code = 0;
        const int64_t length = plain > 0 ? 0 : read_character(&code, bytes + at, size - at, form);
        const bool is_dos_end_mark = code == 0x1A && at + length == size;
        const int64_t colour = form.width == 1 ? colour_length(bytes + at, size - at) : 0;
        if (colour > 0) {
            at += colour - 1;
        } else if (length == 0) {
            hl_text_append_bytes(text, bytes + at, FLINT_MAX(plain, 1));
        } else if (code == '\r' || (code == '\n' && previous != '\r')) {
            hl_text_append(text, "\n");
            line++;
        } else if (code >= ' ' || (code >= '\t' && code <= '\f' && code != '\n')) {
            append_character(text, code);
        } else if (code != '\n' && !is_dos_end_mark) {
            return HL_FAIL(text->context, HLSING_ERROR_SYNTAX,
                           "line %d has the control character %d: this is not a text file", line,
                           (int)code);
        }
        previous = length > 0 ? code : 0;
        at += FLINT_MAX(plain + length, 1);
    }
    return text->status;
}

/* Blanks Mathematica's comments, which may span lines. */
static void blank_bracketed_comments(char *text)
{
    for (char *at = text; (at = strpbrk(at, "#%!(")) != NULL; at++) {
        if (*at == '#' || *at == '%' || *at == '!')
            at += strcspn(at, "\n") - 1;
        if (at[0] != '(' || at[1] != '*' || at[2] == ')')
            continue;
        const char *end = strstr(at + 2, "*)");
        if (end == NULL)
            return;
        for (; at <= end + 1; at++)
            *at = *at == '\n' ? '\n' : ' ';
        at--;
    }
}

/* Whether a space between these is inside "1 / 2", "1.5 E-3", "2 * 10^5" or "[1 +/- 0.1]". */
static bool joins(char before, const char *next)
{
    if (before == '/' || before == '*')
        return hl_is_digit(next[0]);
    if (before == '[')
        return strncmp(next, "+/-", 3) == 0;
    if (!hl_is_digit(before))
        return false;
    if (next[0] == 'E')
        return hl_is_digit(next[1 + (next[1] == '-' || next[1] == '+')]);
    return (next[0] == '/' && next[1] != '/') || strncmp(next, "+/-", 3) == 0 ||
           strncmp(next, "* 10^", 5) == 0 || strncmp(next, "*10^", 4) == 0;
}

/* As in "0.25 (3)" and "0.25 +- 0.03". */
static bool parts_error(const char *start, const char *end, const char *next)
{
    if (end - start > 2 && strncmp(end - 2, "+-", 2) == 0)
        return hl_is_digit(end[-3]);
    const size_t digits = next[0] == '(' ? strspn(next + 1, HL_DIGITS) : 0;
    if (strncmp(next, "+- ", 3) != 0 && (digits == 0 || next[digits + 1] != ')'))
        return false;
    while (end - 1 > start && hl_is_digit(end[-1]))
        end--;
    return end[-1] == '.';
}

static bool is_inside_number(const char *start, const char *end, const char *space)
{
    if (end == start)
        return false;
    if (*space == SOFT_SPACE && hl_is_digit(end[-1]) && strspn(space + 1, HL_DIGITS) == 3)
        return true;
    return (end - start >= 3 && strncmp(end - 3, "+/-", 3) == 0) || joins(end[-1], space + 1) ||
           parts_error(start, end, space + 1);
}

/* Closes the gaps in numbers, and joins the lines of one that a backslash continues. Gives the new
 * length. */
static int64_t join_numbers(char *text)
{
    char *end = text;
    int joined_lines = 0;
    for (const char *at = text; *at != '\0'; at++) {
        if (at[0] == '\\' && at[1] == '\n' && end > text && strchr("0123456789./`*^-", end[-1])) {
            at += 1 + strspn(at + 2, " ");
            joined_lines++;
        } else if (*at == '\n') {
            /* Later lines keep their numbers. */
            memset(end, '\n', (size_t)joined_lines + 1);
            end += joined_lines + 1;
            joined_lines = 0;
        } else if (*at != ' ' && *at != SOFT_SPACE) {
            *end++ = *at;
        } else if (!is_inside_number(text, end, at)) {
            *end++ = ' ';
        }
    }
    *end = '\0';
    return end - text;
}

hlsing_status hl_decode_table(hl_text *text, const unsigned char *bytes, int64_t size)
{
    if (starts_with(bytes, size, "PK\3\4", 4) || starts_with(bytes, size, "\xD0\xCF\x11\xE0", 4))
        return HL_FAIL(text->context, HLSING_ERROR_SYNTAX,
                       "this is a workbook or an archive: save the table as CSV or text");
    if (starts_with(bytes, size, "\x1F\x8B", 2))
        return HL_FAIL(text->context, HLSING_ERROR_SYNTAX, "this is a gzip file: unpack it first");
    hl_text_append(text, "");
    HL_TRY(transcode(text, bytes, size));
    blank_bracketed_comments(text->data);
    text->length = join_numbers(text->data);
    return HLSING_OK;
}
