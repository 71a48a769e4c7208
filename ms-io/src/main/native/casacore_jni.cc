// The native methods of org.robustcal.ms.table.Casacore, which documents them, that work on tables.
#include <casacore/ms/MeasurementSets/MeasurementSet.h>
#include <casacore/tables/DataMan/DataManager.h>
#include <casacore/tables/DataMan/IncrementalStMan.h>
#include <casacore/tables/DataMan/StandardStMan.h>
#include <casacore/tables/DataMan/TiledColumnStMan.h>
#include <casacore/tables/TaQL/TableParse.h>
#include <casacore/tables/Tables/ArrayColumn.h>
#include <casacore/tables/Tables/PlainTable.h>
#include <casacore/tables/Tables/RefRows.h>
#include <casacore/tables/Tables/ScalarColumn.h>
#include <casacore/tables/Tables/SetupNewTab.h>
#include <casacore/tables/Tables/TableAttr.h>
#include <casacore/tables/Tables/TableCopy.h>
#include <casacore/tables/Tables/TableRecord.h>

#include <algorithm>
#include <cstdio>
#include <mutex>
#include <set>
#include <stdexcept>

#include "jni_values.h"
#include "standard_cells.h"

using namespace casacore;
using jni::guarded;
using jni::text;

namespace {

Table& table(jlong handle) { return *reinterpret_cast<Table*>(handle); }

std::mutex opening;

// casacore gives every opener of a path the same object, which is not safe for threads. Taking what was just
// opened out of its cache makes each handle independent.
template <class Opener>
jlong independent(Opener open) {
    std::lock_guard<std::mutex> guard(opening);
    TableCache& cache = PlainTable::tableCache();
    Vector<String> before = cache.getTableNames();
    Table* opened = open();
    for (const String& name : cache.getTableNames()) {
        if (std::find(before.begin(), before.end(), name) == before.end()) cache.remove(name);
    }
    return reinterpret_cast<jlong>(opened);
}

// The standard manager keeps all its columns in the same small buckets, and by default caches two. With room for a
// whole piece of rows, it reads the piece once and not once for each column.
void widenCaches(const Table& opened) {
    constexpr uInt PIECE_ROWS = 8192;
    constexpr uInt MOST_BYTES = 8 << 20;
    std::set<SSMBase*> managers;
    for (const String& column : opened.tableDesc().columnNames()) {
        managers.insert(dynamic_cast<SSMBase*>(opened.findDataManager(column, true)));
    }
    managers.erase(nullptr);
    for (SSMBase* manager : managers) {
        // This also reads the manager's index.
        manager->setCacheSize(2, false);
        uInt buckets = PIECE_ROWS / std::max(1u, manager->getRowsPerBucket(0));
        manager->setCacheSize(2 + std::min({buckets, MOST_BYTES / std::max(1u, manager->getBucketSize()), 300u}));
    }
}

IPosition position(JNIEnv* env, jlongArray values) {
    std::vector<jlong> axes = jni::longs(env, values);
    IPosition result(axes.size());
    std::copy(axes.begin(), axes.end(), result.begin());
    return result;
}

struct Cells {
    std::vector<jlong> triples;
    RefRows rows;
    IPosition cell;
    IPosition all;

    Cells(JNIEnv* env, jlongArray runs, jlongArray shape)
        : triples(jni::longs(env, runs)),
          rows(rowNumbers(triples), true),
          cell(position(env, shape)),
          all(cell.concatenate(IPosition(1, rows.nrows()))) {}

    template <class T>
    StandardCells<T> standard(const TableColumn& column, int channel) const {
        return StandardCells<T>(column, {triples.begin(), triples.end()}, cell, channel);
    }

    static Vector<rownr_t> rowNumbers(const std::vector<jlong>& runs) {
        Vector<rownr_t> result(runs.size());
        std::copy(runs.begin(), runs.end(), result.begin());
        return result;
    }
};

// Calls action(stored, java, count) with a value of the column's type, the type of the Java array's elements, and
// how many of them make one value.
template <class Action>
void dispatch(JNIEnv* env, const ColumnDesc& column, jobject array, Action action) {
    auto holds = [&](const char* type) { return env->IsInstanceOf(array, env->FindClass(type)); };
    DataType type = column.dataType();
    if (type == TpComplex && holds("[F")) return action(Complex(), jfloat(), 2);
    if (type == TpDComplex && holds("[F")) return action(DComplex(), jfloat(), 2);
    if (type == TpFloat && holds("[F")) return action(Float(), jfloat(), 1);
    if (type == TpDouble && holds("[F")) return action(Double(), jfloat(), 1);
    if (type == TpDouble && holds("[D")) return action(Double(), jdouble(), 1);
    if (type == TpFloat && holds("[D")) return action(Float(), jdouble(), 1);
    if (type == TpInt && holds("[D")) return action(Int(), jdouble(), 1);
    if (type == TpBool && holds("[D")) return action(Bool(), jdouble(), 1);
    if (type == TpInt && holds("[I")) return action(Int(), jint(), 1);
    if (type == TpBool && holds("[Z")) return action(Bool(), jboolean(), 1);
    throw std::runtime_error("its values are not of the expected type");
}

template <class T>
T* parts(T* values) { return values; }

template <class T>
T* parts(std::complex<T>* values) { return reinterpret_cast<T*>(values); }

size_t checkedLength(JNIEnv* env, jobject array, size_t expected) {
    if (size_t(env->GetArrayLength(static_cast<jarray>(array))) < expected) {
        throw std::runtime_error("its values are not of the expected type and shape");
    }
    return expected;
}

// An array in memory that the thread keeps, because making and clearing one costs as much as filling it.
template <class T>
Array<T> scratch(const IPosition& shape) {
    thread_local std::vector<DComplex> memory;
    memory.resize(std::max<size_t>(memory.size(), shape.product() * sizeof(T) / sizeof(DComplex) + 1));
    return Array<T>(shape, reinterpret_cast<T*>(memory.data()), SHARE);
}

template <class T>
void read(const TableColumn& column, const Cells& cells, int from, Array<T>& values) {
    if (cells.standard<T>(column, from).get(values.data())) return;
    if (cells.cell.empty()) {
        // Single cells come from a cache that the calls for many cells pass by.
        ScalarColumn<T> scalars(column);
        T* next = values.data();
        const std::vector<jlong>& at = cells.triples;
        for (size_t run = 0; run < at.size(); run += 3) {
            for (jlong row = at[run]; row <= at[run + 1]; row += at[run + 2]) scalars.get(row, *next++);
        }
    } else if (from < 0) {
        ArrayColumn<T>(column).getColumnCells(cells.rows, values);
    } else {
        ArrayColumn<T>(column).getColumnCells(cells.rows, Slicer(IPosition(2, 0, from), cells.cell), values);
    }
}

TableRecord keywordsOf(const Table& owner, const String& column) {
    return column.empty() ? owner.keywordSet() : TableColumn(owner, column).keywordSet();
}

std::vector<std::string> keywordTexts(const TableRecord& record, const std::string& path) {
    std::vector<std::string> values;
    if (path.empty()) {
        for (uInt index = 0; index < record.nfields(); index++) values.push_back(record.name(index));
        return values;
    }
    size_t slash = path.find('/');
    String key = path.substr(0, slash);
    DataType type = record.isDefined(key) ? record.dataType(key) : TpOther;
    if (slash != std::string::npos) {
        if (type == TpRecord) return keywordTexts(record.subRecord(key), path.substr(slash + 1));
    } else if (type == TpTable) {
        values.push_back(record.tableAttributes(key).name());
    } else if (type == TpString || type == TpArrayString) {
        for (const String& value : record.toArrayString(key)) values.push_back(value);
    } else if (type == TpDouble || type == TpArrayDouble || type == TpArrayInt || type == TpArrayUInt) {
        for (double value : record.toArrayDouble(key)) {
            char digits[32];
            std::snprintf(digits, sizeof digits, "%.17g", value);
            // The JVM sets the user's locale.
            std::replace(digits, digits + sizeof digits, ',', '.');
            values.push_back(digits);
        }
    }
    return values;
}

}  // namespace

NATIVE(jlong, open, jstring path, jboolean writable) {
    return guarded(env, [&] {
        return independent([&] {
            TableLock locking(writable ? TableLock::PermanentLocking : TableLock::NoLocking);
            Table opened(text(env, path), locking, writable ? Table::Update : Table::Old);
            if (opened.isRootTable() && opened.getPartNames().size() == 1) widenCaches(opened);
            return new Table(opened);
        });
    });
}

NATIVE(void, create, jstring path) {
    guarded(env, [&] {
        std::lock_guard<std::mutex> guard(opening);
        TableDesc description = MeasurementSet::requiredTableDesc();
        SetupNewTable setup(text(env, path), description, Table::NewNoReplace);
        setup.bindAll(StandardStMan("StandardStMan", 32768));
        IncrementalStMan steady("IncrementalStMan");
        for (const char* column : {"ARRAY_ID", "DATA_DESC_ID", "EXPOSURE", "FEED1", "FEED2", "FIELD_ID", "FLAG_ROW",
                                   "INTERVAL", "OBSERVATION_ID", "PROCESSOR_ID", "SCAN_NUMBER", "STATE_ID", "TIME",
                                   "TIME_CENTROID"}) {
            setup.bindColumn(column, steady);
        }
        setup.bindColumn("UVW", TiledColumnStMan("TiledUVW", IPosition(2, 3, 1024)));
        MeasurementSet set(setup);
        set.createDefaultSubtables(Table::New);
        set.flush();
    });
}

NATIVE(void, close, jlong handle) {
    guarded(env, [&] {
        // A write that fails in a destructor ends the process. If it fails here instead, the handle merely leaks.
        if (table(handle).isWritable()) table(handle).flush();
        delete &table(handle);
    });
}

NATIVE(void, copy, jlong handle, jstring path) {
    guarded(env, [&] { table(handle).deepCopy(text(env, path), Table::NewNoReplace); });
}

NATIVE(void, run, jlongArray handles, jstring command) {
    guarded(env, [&] {
        std::vector<const Table*> tables;
        for (jlong handle : jni::longs(env, handles)) tables.push_back(&table(handle));
        tableCommand(text(env, command), tables);
    });
}

NATIVE(jboolean, isView, jlong handle) {
    return guarded(env, [&] {
        Block<String> stores = table(handle).getPartNames(true);
        return stores.size() != 1 || stores[0] != table(handle).tableName();
    });
}

NATIVE(jlong, rows, jlong handle) {
    return guarded(env, [&] { return table(handle).nrow(); });
}

NATIVE(void, addRows, jlong handle, jlong count) {
    guarded(env, [&] { table(handle).addRow(count); });
}

NATIVE(jobjectArray, columns, jlong handle) {
    return guarded(env, [&] { return jni::strings(env, table(handle).tableDesc().columnNames()); });
}

NATIVE(jchar, kind, jlong handle, jstring column) {
    return guarded(env, [&] {
        const ColumnDesc& description = table(handle).tableDesc().columnDesc(text(env, column));
        DataType type = description.dataType();
        if (!description.isArray()) return type == TpString ? 't' : 's';
        if (type == TpComplex || type == TpDComplex) return 'C';
        return type == TpFloat || type == TpDouble ? 'F' : type == TpBool ? 'B' : 'A';
    });
}

NATIVE(jboolean, isWritable, jlong handle, jstring column) {
    return guarded(env, [&] { return table(handle).isColumnWritable(text(env, column)); });
}

NATIVE(jobjectArray, manager, jlong handle, jstring column) {
    return guarded(env, [&] {
        DataManager* manager = table(handle).findDataManager(text(env, column), true);
        std::string file = manager->isStorageManager() ? "table.f" + std::to_string(manager->sequenceNr()) : "";
        return jni::strings(env, std::vector<std::string>{manager->dataManagerType(), file});
    });
}

NATIVE(jobjectArray, managerNames, jlong handle) {
    return guarded(env, [&] {
        std::set<String> names;
        Record managers = table(handle).dataManagerInfo();
        for (uInt index = 0; index < managers.nfields(); index++) {
            names.insert(managers.subRecord(index).asString("NAME"));
        }
        for (const String& cube : table(handle).tableDesc().hypercolumnNames()) names.insert(cube);
        return jni::strings(env, names);
    });
}

NATIVE(jlongArray, shape, jlong handle, jstring name, jlong row) {
    return guarded(env, [&] {
        TableColumn column(table(handle), text(env, name));
        IPosition shape = column.columnDesc().isArray() && column.isDefined(row) ? column.shape(row) : IPosition();
        std::vector<jlong> axes(shape.begin(), shape.end());
        jlongArray result = jni::checked(env, env->NewLongArray(axes.size()));
        env->SetLongArrayRegion(result, 0, axes.size(), axes.data());
        return result;
    });
}

NATIVE(jobjectArray, keyword, jlong handle, jstring column, jstring path) {
    return guarded(env, [&] {
        return jni::strings(env, keywordTexts(keywordsOf(table(handle), text(env, column)), text(env, path)));
    });
}

NATIVE(void, copyKeywords, jlong source, jstring from, jlong handle, jstring to) {
    guarded(env, [&] {
        TableRecord keywords = keywordsOf(table(source), text(env, from));
        String column = text(env, to);
        TableRecord& target =
            column.empty() ? table(handle).rwKeywordSet() : TableColumn(table(handle), column).rwKeywordSet();
        for (uInt index = 0; index < keywords.nfields(); index++) {
            if (keywords.type(index) != TpTable) target.mergeField(keywords, index, RecordInterface::OverwriteDuplicates);
        }
    });
}

NATIVE(void, attachSubtable, jlong handle, jstring name) {
    guarded(env, [&] {
        std::lock_guard<std::mutex> guard(opening);
        String key = text(env, name);
        String path = table(handle).tableName() + "/" + key;
        if (!Table::isReadable(path)) {
            SetupNewTable setup(path, TableDesc(), Table::NewNoReplace);
            Table(setup).flush();
        }
        TableRecord& keywords = table(handle).rwKeywordSet();
        if (keywords.isDefined(key)) keywords.removeField(key);
        keywords.defineTable(key, Table(path));
        keywords.closeTable(key);
    });
}

NATIVE(void, copyColumn, jlong source, jlong handle, jstring name, jstring manager, jlongArray tile) {
    guarded(env, [&] {
        String column = text(env, name);
        Record spec;
        IPosition shape = position(env, tile);
        if (!shape.empty()) spec.define("DEFAULTTILESHAPE", shape.asVector());
        Record info;
        info.define("TYPE", shape.empty() ? "StandardStMan" : "TiledShapeStMan");
        info.define("NAME", String(text(env, manager)));
        info.defineRecord("SPEC", spec);
        TableDesc description;
        description.addColumn(table(source).tableDesc().columnDesc(column));
        table(handle).addColumn(description, info);
        TableCopy::copyColumnData(table(source), column, table(handle), column, false);
    });
}

NATIVE(void, get, jlong handle, jstring name, jlongArray runs, jlongArray shape, jint from, jobject into) {
    guarded(env, [&] {
        TableColumn column(table(handle), text(env, name));
        Cells cells(env, runs, shape);
        dispatch(env, column.columnDesc(), into, [&](auto stored, auto java, size_t count) {
            using Stored = decltype(stored);
            size_t length = checkedLength(env, into, cells.all.product() * count);
            Array<Stored> values = scratch<Stored>(cells.all);
            read(column, cells, from, values);
            jni::withElements(env, into, [&](void* elements) {
                std::copy_n(parts(values.data()), length, static_cast<decltype(java)*>(elements));
            });
        });
    });
}

NATIVE(void, put, jlong handle, jstring name, jlongArray runs, jlongArray shape, jobject from) {
    guarded(env, [&] {
        TableColumn column(table(handle), text(env, name));
        Cells cells(env, runs, shape);
        dispatch(env, column.columnDesc(), from, [&](auto stored, auto java, size_t count) {
            using Stored = decltype(stored);
            size_t length = checkedLength(env, from, cells.all.product() * count);
            Array<Stored> values = scratch<Stored>(cells.all);
            jni::withElements(env, from, [&](void* elements) {
                std::copy_n(static_cast<decltype(java)*>(elements), length, parts(values.data()));
            });
            if (cells.cell.empty()) {
                ScalarColumn<Stored>(column).putColumnCells(cells.rows, Vector<Stored>(values));
            } else if (!cells.standard<Stored>(column, -1).put(values.data())) {
                ArrayColumn<Stored>(column).putColumnCells(cells.rows, values);
            }
        });
    });
}

NATIVE(jobjectArray, getText, jlong handle, jstring name) {
    return guarded(env, [&] {
        return jni::strings(env, ScalarColumn<String>(table(handle), text(env, name)).getColumn());
    });
}

NATIVE(void, putText, jlong handle, jstring name, jlong row, jobjectArray lines) {
    guarded(env, [&] {
        TableColumn column(table(handle), text(env, name));
        Vector<String> values(env->GetArrayLength(lines));
        for (size_t index = 0; index < values.size(); index++) {
            jni::checked(env, env->PushLocalFrame(8));
            values[index] = text(env, static_cast<jstring>(env->GetObjectArrayElement(lines, index)));
            env->PopLocalFrame(nullptr);
        }
        if (column.columnDesc().isArray()) {
            ArrayColumn<String>(column).put(row, values);
        } else if (!values.empty()) {
            ScalarColumn<String>(column).put(row, values[0]);
        }
    });
}
