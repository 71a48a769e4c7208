// Moves many cells of a StandardStMan column at once. casacore takes about a microsecond for each cell, which for rows of
// few channels is more than all the rest of a calibration.
#pragma once

#include <casacore/casa/OS/HostInfo.h>
#include <casacore/tables/DataMan/SSMBase.h>
#include <casacore/tables/DataMan/SSMIndColumn.h>
#include <casacore/tables/DataMan/StArrayFile.h>
#include <casacore/tables/Tables/TableColumn.h>
#include <fcntl.h>
#include <unistd.h>

#include <cstring>
#include <type_traits>
#include <vector>

// The manager's buckets hold either the values or, for an indirect column, each cell's place in a second file. There a
// cell is its number of axes, its shape and its values. Booleans are bits. Whatever differs from this is left to casacore.
template <class T>
class StandardCells {
public:
    // `runs` are the first row, last row and step of each run. `part` starts at `channel`, or is the whole cell.
    StandardCells(const casacore::TableColumn& column, std::vector<int64_t> runs, const casacore::IPosition& part, int channel)
        : column(column), runs(std::move(runs)), count(part.empty() ? 1 : part.product()) {
        casacore::Table table = column.table();
        const casacore::String& name = column.columnDesc().name();
        auto* found = dynamic_cast<casacore::SSMBase*>(table.findDataManager(name, true));
        if (found == nullptr || found->table().tableName() != table.tableName() || found->asBigEndian() ||
            casacore::HostInfo::bigEndian() || table.storageOption().option() != casacore::StorageOption::SepFile ||
            !areRowsOf(table) || !column.isDefined(this->runs[0])) {
            return;
        }
        shape = column.columnDesc().isArray() ? column.shape(this->runs[0]) : casacore::IPosition();
        bool fits = channel < 0 ? shape.isEqual(part)
                                : shape.size() == 2 && shape[0] == part[0] && channel + part[1] <= shape[1];
        skipped = channel < 0 ? 0 : channel * part[0];
        for (unsigned index = 0; fits && index < found->ncolumn(); index++) {
            if (found->getColumn(index).columnName() == name) {
                manager = found;
                number = index;
                indirect = dynamic_cast<casacore::SSMIndColumn*>(&found->getColumn(index)) != nullptr;
            }
        }
    }

    // False if casacore must do it.
    bool get(T* values) {
        // A handle that writes may hold newer values than the file of cells.
        if (manager == nullptr || (indirect && column.table().isWritable())) return false;
        if (indirect) {
            return eachStretch(false, [&](char* cell) { values = unpack(cell, skipped, count, values); });
        }
        size_t whole = shape.empty() ? 1 : shape.product();
        eachBucket([&](char* stored, size_t first, size_t rows, size_t step) {
            if (step == 1 && count == whole) {
                values = unpack(stored, first * whole, rows * whole, values);
            } else {
                for (size_t row = 0; row < rows; row++) {
                    values = unpack(stored, (first + row * step) * whole + skipped, count, values);
                }
            }
        });
        return true;
    }

    // Only for whole arrays, in cells that already have their shape. False if casacore must do it.
    bool put(const T* values) {
        if (manager == nullptr || shape.empty() || BITS || !column.isWritable()) return false;
        const T* next = values;
        auto store = [&](char* cell) {
            std::memcpy(cell, next, count * sizeof(T));
            next += count;
        };
        if (!indirect) {
            eachBucket([&](char* stored, size_t first, size_t rows, size_t step) {
                for (size_t row = 0; row < rows; row++) store(stored + (first + row * step) * count * sizeof(T));
                manager->setBucketDirty();
            });
            return true;
        }
        casacore::StManArrayFile* buffered = manager->openArrayFile(manager->fileOption());
        buffered->flush(false);
        bool done = eachStretch(true, store);
        buffered->resync();
        return done;
    }

private:
    static constexpr bool BITS = std::is_same_v<T, bool>;
    // Reading past a page of other columns' cells costs less than another call.
    static constexpr int64_t MOST_GAP = 4096;
    // This much stays in the processor's cache between the system's copy and ours.
    static constexpr int64_t MOST_BYTES = 1 << 18;

    struct File {
        int descriptor;
        ~File() {
            if (descriptor >= 0) close(descriptor);
        }
    };

    bool areRowsOf(const casacore::Table& table) const {
        for (size_t run = 0; run < runs.size(); run += 3) {
            if (runs[run] < 0 || casacore::rownr_t(runs[run + 1]) >= table.nrow()) return false;
        }
        return true;
    }

    static T* unpack(const char* stored, size_t first, size_t length, T* values) {
        if constexpr (BITS) {
            for (size_t at = 0; at < length;) {
                unsigned char byte = stored[(first + at) / 8];
                if (byte == 0 && (first + at) % 8 == 0 && at + 8 <= length) {
                    std::memset(values + at, 0, 8);
                    at += 8;
                } else {
                    values[at] = (byte >> (first + at) % 8) & 1;
                    at++;
                }
            }
        } else {
            std::memcpy(values, stored + first * sizeof(T), length * sizeof(T));
        }
        return values + length;
    }

    // Calls action(the column's part of a bucket, the first wanted row there, how many, their step).
    template <class Action>
    void eachBucket(Action action) {
        const casacore::String& name = column.columnDesc().name();
        for (size_t run = 0; run < runs.size(); run += 3) {
            casacore::rownr_t last = runs[run + 1], step = runs[run + 2], start, end;
            for (casacore::rownr_t row = runs[run]; row <= last;) {
                char* stored = manager->find(row, number, start, end, name);
                size_t rows = (std::min(end, last) - row) / step + 1;
                action(stored, row - start, rows, step);
                row += rows * step;
            }
        }
    }

    // Calls action(a cell's values) for each cell, reading neighbours together, and writing them back if asked.
    template <class Action>
    bool eachStretch(bool write, Action action) {
        thread_local std::vector<int64_t> placeMemory;
        thread_local std::vector<char> byteMemory;
        std::vector<int64_t>& places = placeMemory;
        std::vector<char>& bytes = byteMemory;
        places.clear();
        eachBucket([&](char* stored, size_t first, size_t rows, size_t step) {
            for (size_t row = 0; row < rows; row++) {
                int64_t place;
                std::memcpy(&place, stored + (first + row * step) * sizeof place, sizeof place);
                places.push_back(place);
            }
        });
        std::vector<int32_t> header(1, shape.size());
        header.insert(header.end(), shape.begin(), shape.end());
        size_t headerBytes = header.size() * sizeof(int32_t);
        int64_t cellBytes = headerBytes + (BITS ? (skipped + count + 7) / 8 : (skipped + count) * sizeof(T));
        File file{open((manager->fileName() + 'i').c_str(), (write ? O_RDWR : O_RDONLY) | O_CLOEXEC)};
        for (size_t first = 0, end; first < places.size(); first = end) {
            int64_t start = places[first];
            if (start <= 0 || start > INT64_MAX / 2) return false;
            for (end = first + 1; end < places.size() && places[end] >= places[end - 1] + cellBytes &&
                                  places[end] <= places[end - 1] + cellBytes + MOST_GAP && places[end] < start + MOST_BYTES;
                 end++) {
            }
            ssize_t length = places[end - 1] + cellBytes - start;
            bytes.resize(std::max<size_t>(bytes.size(), length));
            if (pread(file.descriptor, bytes.data(), length, start) != length) return false;
            for (size_t cell = first; cell < end; cell++) {
                char* stored = bytes.data() + (places[cell] - start);
                for (size_t word = 0; word < header.size(); word++) {
                    if (std::memcmp(stored + word * sizeof(int32_t), &header[word], sizeof(int32_t)) != 0) return false;
                }
                action(stored + headerBytes);
            }
            if (write && pwrite(file.descriptor, bytes.data(), length, start) != length) return false;
        }
        return true;
    }

    const casacore::TableColumn& column;
    std::vector<int64_t> runs;
    // Of a cell's values, how many are wanted, and how many come before them.
    size_t count;
    size_t skipped = 0;
    casacore::IPosition shape;
    casacore::SSMBase* manager = nullptr;
    unsigned number = 0;
    bool indirect = false;
};
