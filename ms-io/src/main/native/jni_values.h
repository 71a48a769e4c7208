// Moves strings, arrays and exceptions across the JNI boundary.
#pragma once

#include <jni.h>

#include <algorithm>
#include <exception>
#include <string>
#include <vector>

namespace jni {

// Java has an exception pending, such as an OutOfMemoryError.
struct Pending {};

template <class T>
T checked(JNIEnv* env, T value) {
    if (env->ExceptionCheck()) throw Pending();
    return value;
}

// Strings go through real UTF-8: JNI's own functions use a variant, and trust their input.
inline std::string text(JNIEnv* env, jstring value) {
    jmethodID encode = env->GetMethodID(env->GetObjectClass(value), "getBytes", "(Ljava/lang/String;)[B");
    jstring charset = checked(env, env->NewStringUTF("UTF-8"));
    auto bytes = static_cast<jbyteArray>(checked(env, env->CallObjectMethod(value, encode, charset)));
    std::string result(env->GetArrayLength(bytes), '\0');
    env->GetByteArrayRegion(bytes, 0, result.size(), reinterpret_cast<jbyte*>(result.data()));
    return result;
}

inline jstring string(JNIEnv* env, const std::string& value) {
    checked(env, env->PushLocalFrame(4));
    jbyteArray bytes = checked(env, env->NewByteArray(value.size()));
    env->SetByteArrayRegion(bytes, 0, value.size(), reinterpret_cast<const jbyte*>(value.data()));
    jclass type = env->FindClass("java/lang/String");
    jmethodID decode = env->GetMethodID(type, "<init>", "([BLjava/lang/String;)V");
    jstring charset = checked(env, env->NewStringUTF("UTF-8"));
    return static_cast<jstring>(env->PopLocalFrame(checked(env, env->NewObject(type, decode, bytes, charset))));
}

template <class Strings>
jobjectArray strings(JNIEnv* env, const Strings& values) {
    jobjectArray result = checked(env, env->NewObjectArray(values.size(), env->FindClass("java/lang/String"), nullptr));
    jsize index = 0;
    for (const auto& value : values) {
        jstring element = string(env, value);
        env->SetObjectArrayElement(result, index++, element);
        env->DeleteLocalRef(element);
    }
    return result;
}

inline std::vector<jlong> longs(JNIEnv* env, jlongArray values) {
    std::vector<jlong> result(env->GetArrayLength(values));
    env->GetLongArrayRegion(values, 0, result.size(), result.data());
    return result;
}

// Lends a primitive array's elements. The collector waits meanwhile, so do nothing slow.
template <class Action>
void withElements(JNIEnv* env, jobject array, Action action) {
    void* elements = env->GetPrimitiveArrayCritical(static_cast<jarray>(array), nullptr);
    if (elements == nullptr) throw Pending();
    action(elements);
    env->ReleasePrimitiveArrayCritical(static_cast<jarray>(array), elements, 0);
}

// Runs the body of a native method, turning any C++ exception into an IOException.
template <class Body>
auto guarded(JNIEnv* env, Body body) -> decltype(body()) {
    std::string message = "casacore failed without a reason";
    try {
        try {
            return body();
        } catch (const Pending&) {
            throw;
        } catch (const std::exception& failure) {
            message = failure.what();
        } catch (...) {
            // The message above stands.
        }
        jclass type = env->FindClass("java/io/IOException");
        jmethodID make = env->GetMethodID(type, "<init>", "(Ljava/lang/String;)V");
        env->Throw(static_cast<jthrowable>(checked(env, env->NewObject(type, make, string(env, message)))));
    } catch (const Pending&) {
        // Java throws it on return.
    }
    return decltype(body())();
}

}  // namespace jni

#define NATIVE(result, name, ...) \
    extern "C" JNIEXPORT result JNICALL Java_org_robustcal_ms_table_Casacore_##name(JNIEnv* env, jclass, __VA_ARGS__)
