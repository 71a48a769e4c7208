// The native methods of org.robustcal.ms.table.Casacore that work on a table's lock file.
#include <casacore/casa/IO/LockFile.h>
#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <stdexcept>

#include "jni_values.h"

using jni::guarded;

namespace {

// casacore locks the file's first byte for access, and its second while it has the table open.
constexpr off_t ACCESS = 0;
constexpr off_t IN_USE = 1;
// The list of waiting processes comes first, then the counts that tell a process what has changed.
constexpr off_t COUNTS = 260;

[[noreturn]] void fail() { throw std::runtime_error(std::strerror(errno)); }

// A process loses its classic locks when it closes any descriptor of the file, as every table handle does. Linux's
// locks on a descriptor have no such flaw, and exclude the classic ones.
int control(int file, bool query, struct flock& range) {
#ifdef F_OFD_SETLK
    int result = fcntl(file, query ? F_OFD_GETLK : F_OFD_SETLK, &range);
    if (result == 0 || errno != EINVAL) return result;
#endif
    return fcntl(file, query ? F_GETLK : F_SETLK, &range);
}

struct flock byteAt(off_t place, short type) {
    struct flock range = {};
    range.l_type = type;
    range.l_whence = SEEK_SET;
    range.l_start = place;
    range.l_len = 1;
    return range;
}

bool take(int file, off_t place, short type) {
    struct flock range = byteAt(place, type);
    // Like casacore, go on where the file system has no locks.
    if (control(file, false, range) == 0 || errno == ENOLCK || errno == ENOSYS) return true;
    if (errno == EAGAIN || errno == EACCES) return false;
    fail();
}

}  // namespace

NATIVE(jint, openLock, jstring path) {
    return guarded(env, [&] {
        std::string name = jni::text(env, path);
        int file = open(name.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666);
        if (file < 0) file = open(name.c_str(), O_RDONLY | O_CLOEXEC);
        if (file >= 0) take(file, IN_USE, F_RDLCK);
        return file;
    });
}

NATIVE(void, closeLock, jint file) {
    guarded(env, [&] { close(file); });
}

NATIVE(jboolean, tryLock, jint file, jboolean write) {
    return guarded(env, [&] { return take(file, ACCESS, write ? F_WRLCK : F_RDLCK); });
}

NATIVE(void, unlock, jint file) {
    guarded(env, [&] { take(file, ACCESS, F_UNLCK); });
}

NATIVE(void, askForLock, jstring path, jboolean write) {
    guarded(env, [&] {
        casacore::LockFile file(jni::text(env, path));
        if (file.acquire(write ? casacore::FileLocker::Write : casacore::FileLocker::Read, 2)) file.release();
    });
}

NATIVE(jboolean, isOpenElsewhere, jint file) {
    return guarded(env, [&] {
        struct flock range = byteAt(IN_USE, F_WRLCK);
        return control(file, true, range) == 0 && range.l_type != F_UNLCK;
    });
}

NATIVE(jbyteArray, changeCounts, jint file) {
    return guarded(env, [&] {
        std::vector<jbyte> bytes(std::max<off_t>(0, lseek(file, 0, SEEK_END) - COUNTS));
        ssize_t length = pread(file, bytes.data(), bytes.size(), COUNTS);
        if (length < 0) fail();
        jbyteArray result = jni::checked(env, env->NewByteArray(length));
        env->SetByteArrayRegion(result, 0, length, bytes.data());
        return result;
    });
}

NATIVE(void, setChangeCounts, jint file, jbyteArray counts) {
    guarded(env, [&] {
        std::vector<jbyte> bytes(env->GetArrayLength(counts));
        env->GetByteArrayRegion(counts, 0, bytes.size(), bytes.data());
        if (pwrite(file, bytes.data(), bytes.size(), COUNTS) != ssize_t(bytes.size())) fail();
    });
}
