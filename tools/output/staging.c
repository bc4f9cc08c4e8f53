/* The list of moves changes only while signals are held, so their handler can read it. */
#include "output/staging.h"

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/files.h"

struct move {
    char *folder; /* Set on a file's own move, which follows those of its companions. */
    char *from;
    char *to;
};

static const int fatal_signals[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE, SIGXCPU, SIGABRT};
static struct buffer moves;

static size_t move_count(void)
{
    return moves.size / sizeof(struct move);
}

static void remove_staged(void)
{
    const struct move *list = moves.data;
    for (size_t i = 0; i < move_count(); i++) {
        unlink(list[i].from);
        if (list[i].folder)
            rmdir(list[i].folder);
    }
}

static void hold_signals(int how)
{
    sigset_t signals;
    sigemptyset(&signals);
    for (size_t i = 0; i < COUNT_OF(fatal_signals); i++)
        sigaddset(&signals, fatal_signals[i]);
    pthread_sigmask(how, &signals, NULL);
}

/* Dies of the same signal, so that a shell's loop stops too. */
static void on_fatal_signal(int number)
{
    remove_staged();
    (void)signal(number, SIG_DFL);
    (void)raise(number);
}

static void discard(void)
{
    hold_signals(SIG_BLOCK);
    remove_staged();
    struct move *list = moves.data;
    for (size_t i = 0; i < move_count(); i++) {
        free(list[i].folder);
        free(list[i].from);
        free(list[i].to);
    }
    buffer_free(&moves);
    hold_signals(SIG_UNBLOCK);
}

void staging_install(void)
{
    for (size_t i = 0; i < COUNT_OF(fatal_signals); i++) {
        struct sigaction action;
        if (sigaction(fatal_signals[i], NULL, &action) == 0 && action.sa_handler == SIG_DFL) {
            action.sa_handler = on_fatal_signal;
            sigaction(fatal_signals[i], &action, NULL);
        }
    }
    (void)signal(SIGXFSZ, SIG_IGN); /* A limit on file size is then reported like a full disk. */
    (void)atexit(discard);
}

static char *companion_of(const char *path, const char *companion)
{
    if (*companion != '.')
        return formatted("%s%s", path, companion);
    const char *extension = path_extension(path);
    int stem = (int)(strlen(path) - (*extension ? strlen(extension) + 1 : 0));
    char *name = formatted("%.*s%s", stem, path, companion);
    for (char *at = name + stem; isupper((unsigned char)*extension) && *at; at++)
        *at = (char)toupper((unsigned char)*at);
    return name;
}

static bool check_target(const char *target)
{
    const struct move *list = moves.data;
    struct stat status;
    for (size_t i = 0; i < move_count(); i++)
        if (strcmp(list[i].to, target) == 0)
            return refuse("%s is written twice", path_last_part(target));
    if (stat(target, &status) != 0)
        return true;
    if (file_is_input(target))
        return refuse("%s is an input, and may not be overwritten", path_last_part(target));
    if (S_ISDIR(status.st_mode))
        return refuse("%s is a folder", path_last_part(target));
    return access(target, W_OK) == 0 || system_refused("replace it");
}

static bool check_targets(const char *target, const char *const *companions)
{
    bool may_write = check_target(target);
    for (; may_write && companions && *companions; companions++) {
        char *companion = companion_of(target, *companions);
        may_write = check_target(companion);
        free(companion);
    }
    return may_write;
}

/* Follows links, so that the file is replaced and not the link to it. */
static bool resolve(const char *target, char **resolved)
{
    if ((*resolved = realpath(target, NULL)))
        return true;
    const char *name = path_last_part(target);
    char *folder = formatted("%.*s.", (int)(name - target), target);
    char *absolute = realpath(folder, NULL);
    bool found = absolute || system_refused("write there");
    if (found)
        *resolved = formatted("%s/%s", absolute, name);
    free(folder);
    free(absolute);
    return found;
}

/* Takes over `target`. The staged file gets the extension in lower case, as GDAL would give it. */
static bool add_moves(char *target, const char *extension, const char *const *companions,
                      const char **path)
{
    char *folder = formatted("%.*s.vftswp-XXXXXX", (int)(path_last_part(target) - target), target);
    if (!mkdtemp(folder)) {
        failure_from_errno("write there");
        free(folder);
        free(target);
        return false;
    }
    struct move own = {folder, formatted("%s/new.%s", folder, extension), target};
    for (char *at = own.from + strlen(folder); *at; at++)
        *at = (char)tolower((unsigned char)*at);
    for (; companions && *companions; companions++) {
        struct move move = {NULL, companion_of(own.from, *companions),
                            companion_of(target, *companions)};
        buffer_add(&moves, &move, sizeof move);
    }
    buffer_add(&moves, &own, sizeof own);
    *path = own.from;
    return true;
}

bool staging_add(const char *target, const char *const *companions, const char **path)
{
    char *resolved;
    if (path_is_stream(target)) {
        *path = target;
        return !companions || refuse("this format cannot be written to a pipe or a device");
    }
    if (!resolve(target, &resolved))
        return false;
    if (!check_targets(resolved, companions)) {
        free(resolved);
        return false;
    }
    hold_signals(SIG_BLOCK);
    bool added = add_moves(resolved, path_extension(target), companions, path);
    hold_signals(SIG_UNBLOCK);
    return added;
}

/* Some file systems report a full disk only here. */
static bool settle(const struct move *move)
{
    int file = open(move->from, O_RDONLY);
    if (file < 0)
        return (errno == ENOENT && !move->folder) || system_refused("write it");
    struct stat old;
    if (stat(move->to, &old) == 0)
        fchmod(file, old.st_mode & (S_IRWXU | S_IRWXG | S_IRWXO));
    bool settled = fsync(file) == 0 || errno == EINVAL || system_refused("write it");
    close(file);
    return settled;
}

static bool carry_out(const struct move *move)
{
    if (rename(move->from, move->to) == 0)
        return true;
    return (errno == ENOENT && !move->folder && (unlink(move->to) == 0 || errno == ENOENT)) ||
           system_refused("replace it");
}

static bool for_each_move(bool (*step)(const struct move *))
{
    const struct move *list = moves.data;
    for (size_t i = 0; i < move_count(); i++)
        if (!step(&list[i]))
            return blame("%s", list[i].to);
    return true;
}

bool staging_commit(void)
{
    bool committed = for_each_move(settle);
    hold_signals(SIG_BLOCK);
    committed = committed && for_each_move(carry_out);
    discard();
    return committed;
}
