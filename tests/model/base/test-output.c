/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A file that is written again changes in nothing but its content. */
#include "model/base/file.h"
#include "tests/support/folder.h"

#include <signal.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

static void write_text(const char *path, const char *text)
{
    g_autoptr(GError) error = NULL;
    takt_file_write(path, text, strlen(text), &error);
    g_assert_no_error(error);
}

static guint count_files(TaktTestFolder *folder)
{
    g_autoptr(GDir) entries = g_dir_open(folder->path, 0, NULL);
    guint count = 0;
    while (g_dir_read_name(entries))
        count++;
    return count;
}

static void test_hard_links(void)
{
    g_autoptr(TaktTestFolder) folder = takt_test_folder_new();
    const char *path = takt_test_write(folder, "a", "old");
    g_assert_no_errno(link(path, takt_test_folder_path(folder, "b")));
    write_text(path, "longer than before");
    g_assert_cmpstr(takt_test_read(folder, "b"), ==, "longer than before");
    write_text(path, "short");
    g_assert_cmpstr(takt_test_read(folder, "b"), ==, "short");
    g_assert_cmpuint(count_files(folder), ==, 2);
}

/* The room runs out after the temporary file is written, while the old one grows. */
static void test_full_disk_in_place(void)
{
    g_autoptr(TaktTestFolder) folder = takt_test_folder_new();
    const char *path = takt_test_write(folder, "a", "old");
    g_autofree char *text = g_strnfill(1 << 20, 'x');
    g_assert_no_errno(link(path, takt_test_folder_path(folder, "b")));
    struct rlimit normal;
    g_assert_no_errno(getrlimit(RLIMIT_FSIZE, &normal));
    signal(SIGXFSZ, SIG_IGN);
    for (rlim_t room = 1; room < 1 << 20; room *= 4) {
        g_autoptr(TaktOutput) output = takt_output_open(path, NULL);
        takt_output_write(output, text, strlen(text));
        fflush(NULL);
        setrlimit(RLIMIT_FSIZE, &(struct rlimit){room, normal.rlim_max});
        gboolean finished = takt_output_finish(output, NULL);
        setrlimit(RLIMIT_FSIZE, &normal);
        g_assert_false(finished);
        g_assert_cmpstr(takt_test_read(folder, "b"), ==, "old");
    }
    g_assert_cmpuint(count_files(folder), ==, 2);
}

static void test_dangling_link(void)
{
    g_autoptr(TaktTestFolder) folder = takt_test_folder_new();
    const char *path = takt_test_folder_path(folder, "link");
    g_assert_no_errno(symlink("target", path));
    write_text(path, "new");
    g_assert_cmpstr(takt_test_read(folder, "target"), ==, "new");
}

static void test_acl(void)
{
    /* Version 2, then (tag, rights, id): the owner, user 1234, the group, the mask and the others.
     */
    static const char acl[] = "\2\0\0\0"
                              "\1\0\6\0\377\377\377\377"
                              "\2\0\6\0\322\4\0\0"
                              "\4\0\4\0\377\377\377\377"
                              "\20\0\6\0\377\377\377\377"
                              "\40\0\0\0\377\377\377\377";
    char kept[sizeof acl];
    g_autoptr(TaktTestFolder) folder = takt_test_folder_new();
    const char *path = takt_test_write(folder, "a", "old"),
               *plain = takt_test_write(folder, "b", "old");
    if (setxattr(path, "system.posix_acl_access", acl, sizeof acl - 1, 0) != 0) {
        g_test_skip("the file system has no ACLs");
        return;
    }
    write_text(path, "new");
    gssize size = getxattr(path, "system.posix_acl_access", kept, sizeof kept);
    g_assert_cmpmem(kept, size, acl, sizeof acl - 1);

    g_assert_no_errno(setxattr(folder->path, "system.posix_acl_default", acl, sizeof acl - 1, 0));
    write_text(plain, "new");
    g_assert_cmpint(getxattr(plain, "system.posix_acl_access", kept, sizeof kept), <, 0);
}

/* In a folder that the writer may add to, and in one that it may not. */
static void test_another_users_file(void)
{
    enum {
        OWNER = 61001,
        WRITER = 61002,
        GROUP = 61003
    };
    g_autoptr(TaktTestFolder) folder = takt_test_folder_new();
    const char *path = takt_test_write(folder, "a", "old");
    if (chown(path, OWNER, GROUP) != 0) {
        g_test_skip("only root can act as two users");
        return;
    }
    g_assert_no_errno(chmod(path, 0660));
    for (guint open = 0; open < 2; open++) {
        g_assert_no_errno(chmod(folder->path, open ? 0777 : 0755));
        g_assert_no_errno(setegid(GROUP));
        g_assert_no_errno(seteuid(WRITER));
        write_text(path, open ? "second" : "first");
        g_assert_no_errno(seteuid(getuid()));
        g_assert_no_errno(setegid(getgid()));
        struct stat status;
        g_assert_no_errno(stat(path, &status));
        g_assert_cmpuint(status.st_uid, ==, OWNER);
        g_assert_cmpuint(status.st_gid, ==, GROUP);
        g_assert_cmpstr(takt_test_read(folder, "a"), ==, open ? "second" : "first");
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/output/hard-links", test_hard_links);
    g_test_add_func("/output/full-disk-in-place", test_full_disk_in_place);
    g_test_add_func("/output/dangling-link", test_dangling_link);
    g_test_add_func("/output/acl", test_acl);
    g_test_add_func("/output/another-users-file", test_another_users_file);
    return g_test_run();
}
