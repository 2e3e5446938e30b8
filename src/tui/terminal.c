#include "terminal.h"

#include <curses.h>
#include <errno.h>
#include <langinfo.h>
#include <locale.h>
#include <poll.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <term.h>
#include <termios.h>
#include <unistd.h>
#include <unistr.h>

/* term.h claims these everyday words. */
#undef columns
#undef lines

#include "durations/base/file.h"
#include "durations/tui/explorer.h"

enum { ESCAPE_MILLISECONDS = 25 };

static SCREEN *screen;
static FILE *keyboard;
static bool unicode, coloured, hung_up;
static sigset_t mask_before;
static volatile sig_atomic_t interrupted;

/* What a signal handler needs in order to undo ncurses without calling it. */
static struct {
    atomic_bool needed;
    struct termios modes;
    char sequence[512];
    size_t length;
} rescue;

static void on_interrupt(int signal_number) {
    (void)signal_number;
    interrupted = 1;
}

static const char *capability(const char *name) {
    const char *sequence = tigetstr(name);
    return sequence && (intptr_t)sequence != -1 ? sequence : NULL;
}

bool explorer_is_possible(void) {
    int status = 0;
    if (!isatty(STDOUT_FILENO) || !getenv("TERM") || setupterm(NULL, STDOUT_FILENO, &status) != OK)
        return false;
    const bool addressable = capability("cup") != NULL;
    del_curterm(cur_term);
    return addressable;
}

static int add_to_rescue(int byte) {
    if (rescue.length < sizeof rescue.sequence)
        rescue.sequence[rescue.length++] = (char)byte;
    return byte;
}

static void prepare_rescue(void) {
    static const char *const names[] = {"sgr0", "cnorm", "rmkx", "rmcup"};
    if (capability("kmous"))
        tputs("\033[?1006;1000l", 1, add_to_rescue);
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (capability(names[i]))
            tputs(capability(names[i]), 1, add_to_rescue);
    rescue.needed = true;
}

void explorer_rescue_terminal(void) {
    if (!atomic_exchange(&rescue.needed, false))
        return;
    file_write_descriptor(STDOUT_FILENO, rescue.sequence, rescue.length);
    tcsetattr(STDOUT_FILENO, TCSANOW, &rescue.modes);
}

/* Mid-tones, which keep their contrast on dark and light backgrounds alike; then the nearest of 8.
 */
static void choose_colours(void) {
    static const short palette[INK_COUNT][2] = {[INK_TEXT] = {-1, -1},
                                                [INK_FAINT] = {244, -1},
                                                [INK_OBSERVED] = {-1, -1},
                                                [INK_FITTED] = {32, COLOR_CYAN},
                                                [INK_BAND] = {67, COLOR_CYAN},
                                                [INK_FRONTIER] = {166, COLOR_RED},
                                                [INK_OPTIMUM] = {133, COLOR_MAGENTA},
                                                [INK_RECOMMENDED] = {28, COLOR_GREEN},
                                                [INK_ACCEPTED] = {28, COLOR_GREEN},
                                                [INK_REJECTED] = {244, -1},
                                                [INK_CONTROL] = {133, COLOR_MAGENTA},
                                                [INK_CURSOR] = {30, COLOR_CYAN},
                                                [INK_WARNING] = {166, COLOR_RED},
                                                [INK_SERIES] = {162, COLOR_MAGENTA},
                                                {100, COLOR_GREEN},
                                                {30, COLOR_CYAN},
                                                {166, COLOR_RED},
                                                {32, COLOR_CYAN},
                                                {244, -1}};
    const char *refused = getenv("NO_COLOR");
    coloured = (!refused || !*refused) && has_colors() && start_color() == OK &&
               use_default_colors() == OK && COLOR_PAIRS > INK_COUNT;
    for (int ink = 0; ink < INK_COUNT && coloured; ink++)
        init_pair((short)(ink + 1), palette[ink][COLORS != 256], -1);
}

bool terminal_open(Error *error) {
    setlocale(LC_CTYPE, "");
    unicode = strcmp(nl_langinfo(CODESET), "UTF-8") == 0;
    keyboard = isatty(STDIN_FILENO) ? stdin : fopen("/dev/tty", "re");
    if (!keyboard)
        return refuse(error, "there is no keyboard to read (%s); use durations analyse",
                      strerror(errno));
    tcgetattr(STDOUT_FILENO, &rescue.modes);
    /* These arrive only inside terminal_wait, so none can slip in just before it sleeps. */
    const struct sigaction action = {.sa_handler = on_interrupt};
    sigaction(SIGINT, &action, NULL);
    sigset_t held;
    sigemptyset(&held);
    sigaddset(&held, SIGINT);
    sigaddset(&held, SIGWINCH);
    sigaddset(&held, SIGTSTP);
    pthread_sigmask(SIG_BLOCK, &held, &mask_before);
    screen = newterm(NULL, stdout, keyboard);
    if (!screen)
        return refuse(error, "cannot start the screen; check TERM, or use durations analyse");
    prepare_rescue();
    cbreak();
    noecho();
    nonl();
    keypad(stdscr, TRUE);
    nodelay(stdscr, TRUE);
    typeahead(-1);
    set_escdelay(ESCAPE_MILLISECONDS);
    choose_colours();
    return true;
}

void terminal_close(void) {
    if (screen) {
        endwin();
        rescue.needed = false;
        delscreen(screen);
        screen = NULL;
    }
    if (keyboard)
        pthread_sigmask(SIG_SETMASK, &mask_before, NULL);
    if (keyboard && keyboard != stdin)
        fclose(keyboard);
    keyboard = NULL;
}

void terminal_set_mouse(bool wanted) {
    static bool grabbed;
    if (wanted == grabbed)
        return;
    grabbed = wanted;
    mouseinterval(0);
    mousemask(wanted ? BUTTON1_PRESSED | BUTTON4_PRESSED | BUTTON5_PRESSED : 0, NULL);
}

void terminal_repaint(void) {
    clearok(curscr, TRUE);
}

Canvas terminal_canvas(Arena *arena, Glyphs wanted) {
    return canvas_new(arena, COLS, LINES, unicode ? wanted : GLYPHS_ASCII);
}

static void show_cell(const CanvasCell *cell, int x, int y) {
    wchar_t characters[COUNT_OF(cell->characters) + 1] = {0};
    for (size_t i = 0; i < COUNT_OF(cell->characters); i++)
        characters[i] = (wchar_t)cell->characters[i];
    /* What the locale cannot show, or would show at another width, must not shift the columns. */
    if (characters[0] > 0x7e &&
        (!unicode || wcwidth(characters[0]) != text_character_width(cell->characters[0]))) {
        characters[0] = L'?';
        characters[1] = 0;
    }
    if (!unicode)
        characters[1] = 0;
    cchar_t character;
    const attr_t attributes = (cell->pen.bold ? A_BOLD : 0) | (cell->pen.reverse ? A_REVERSE : 0);
    if (setcchar(&character, characters, attributes, (short)(coloured ? cell->pen.ink + 1 : 0),
                 NULL) == OK)
        mvadd_wch(y, x, &character);
}

void terminal_show(const Canvas *canvas, int cursor_x, int cursor_y) {
    erase();
    for (int y = 0; y < canvas->height; y++) {
        for (int x = 0; x < canvas->width; x++) {
            const CanvasCell *cell = canvas_cell(canvas, x, y);
            if (cell->characters[0] && (cell->characters[0] != ' ' || cell->pen.reverse))
                show_cell(cell, x, y);
        }
    }
    curs_set(cursor_x >= 0);
    if (cursor_x >= 0)
        move(cursor_y, cursor_x);
    refresh();
}

static Press read_mouse(void) {
    MEVENT event;
    if (getmouse(&event) != OK)
        return (Press){.code = PRESS_RESIZE};
    const uint32_t code = event.bstate & BUTTON4_PRESSED   ? PRESS_UP
                          : event.bstate & BUTTON5_PRESSED ? PRESS_DOWN
                          : event.bstate & BUTTON1_PRESSED ? PRESS_CLICK
                                                           : PRESS_RESIZE;
    return (Press){code, false, event.x, event.y};
}

/* A key with no meaning here reads as a resize, which only redraws. */
static uint32_t special_key(int key) {
    static const struct {
        int key;
        uint32_t code;
    } keys[] = {{KEY_UP, PRESS_UP},
                {KEY_DOWN, PRESS_DOWN},
                {KEY_LEFT, PRESS_LEFT},
                {KEY_RIGHT, PRESS_RIGHT},
                {KEY_SLEFT, PRESS_SHIFT_LEFT},
                {KEY_SRIGHT, PRESS_SHIFT_RIGHT},
                {KEY_HOME, PRESS_HOME},
                {KEY_END, PRESS_END},
                {KEY_PPAGE, PRESS_PAGE_UP},
                {KEY_NPAGE, PRESS_PAGE_DOWN},
                {KEY_DC, PRESS_DELETE},
                {KEY_BTAB, PRESS_BACK_TAB},
                {KEY_BACKSPACE, PRESS_BACKSPACE},
                {KEY_ENTER, PRESS_ENTER}};
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        if (keys[i].key == key)
            return keys[i].code;
    return PRESS_RESIZE;
}

static int next_byte_soon(void) {
    timeout(ESCAPE_MILLISECONDS);
    const int byte = getch();
    nodelay(stdscr, TRUE);
    return byte;
}

/* Esc alone, Alt with a key, or a sequence that the terminal's description lacks. */
static Press read_escape(void) {
    int byte = getch();
    if (byte != '[' && byte != 'O') {
        if (byte > 0 && byte < 0x80 && strchr("bd\x7f", byte))
            return (Press){.code = (uint32_t)byte, .meta = true};
        if (byte != ERR)
            ungetch(byte);
        return (Press){.code = PRESS_ESCAPE, .meta = byte == 'f'};
    }
    do
        byte = next_byte_soon();
    while (byte >= ' ' && byte < '@');
    static const uint32_t arrows[] = {PRESS_UP, PRESS_DOWN, PRESS_RIGHT, PRESS_LEFT};
    return (Press){.code = byte >= 'A' && byte <= 'D' ? arrows[byte - 'A'] : PRESS_RESIZE};
}

static uint32_t read_utf8(int lead) {
    uint8_t bytes[4] = {(uint8_t)lead};
    const size_t length = lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : lead >= 0xc0 ? 2 : 1;
    for (size_t i = 1; i < length; i++)
        bytes[i] = (uint8_t)next_byte_soon();
    ucs4_t character = 0;
    return u8_mbtoucr(&character, bytes, length) > 0 ? character : '?';
}

Press terminal_key(void) {
    if (hung_up)
        return (Press){.code = PRESS_HANG_UP};
    if (interrupted) {
        interrupted = 0;
        return (Press){.code = PRESS_INTERRUPT};
    }
    const int key = getch();
    if (key == ERR)
        return (Press){0};
    if (key == KEY_MOUSE)
        return read_mouse();
    if (key == PRESS_ESCAPE)
        return read_escape();
    if (key > 0xff || key == 0)
        return (Press){.code = special_key(key)};
    return (Press){.code = key == '\r' ? PRESS_ENTER : key < 0x80 ? (uint32_t)key : read_utf8(key)};
}

void terminal_wait(int descriptor, double seconds) {
    struct pollfd watched[] = {{fileno(keyboard), POLLIN, 0}, {descriptor, POLLIN, 0}};
    const struct timespec limit = {(time_t)seconds,
                                   (long)(1e9 * (seconds - (double)(time_t)seconds))};
    if (ppoll(watched, COUNT_OF(watched), seconds < 0 ? NULL : &limit, &mask_before) > 0)
        hung_up = (watched[0].revents & (POLLHUP | POLLERR | POLLNVAL)) != 0;
}
