#include "models/language/areas.h"

#include <absl/container/flat_hash_map.h>

#include <string>

#include "classfile/descriptor.h"
#include "models/language/words.h"

namespace jpta {
namespace {

struct Classes {
  Area area;
  std::string_view package;
  std::string_view names;  // with their nested classes; empty for the rest of the package and those below it
};

constexpr Classes kAreas[] = {
    {Area::kAnalysed, "java/lang", "Object Enum Record Number Iterable Comparable CharSequence AutoCloseable Runnable"},
    {Area::kAnalysed, "java/util/function"},
    {Area::kAnalysed, "java/util",
     "AbstractCollection AbstractList AbstractMap AbstractQueue AbstractSequentialList AbstractSet ArrayDeque "
     "ArrayList Arrays Collection Collections Comparator Comparators Deque Dictionary EnumMap EnumSet Enumeration "
     "EventObject "
     "HashMap HashSet Hashtable IdentityHashMap ImmutableCollections Iterator JumboEnumSet KeyValueHolder "
     "LinkedHashMap LinkedHashSet LinkedList List ListIterator Map NavigableMap NavigableSet Objects Observable "
     "Optional PrimitiveIterator PriorityQueue Properties Queue RegularEnumSet SequencedCollection SequencedMap "
     "SequencedSet Set SortedMap SortedSet Spliterator Spliterators Stack TreeMap TreeSet Vector WeakHashMap"},
    {Area::kAnalysed, "java/util/concurrent",
     "AbstractExecutorService ArrayBlockingQueue BlockingDeque BlockingQueue ConcurrentHashMap ConcurrentLinkedDeque "
     "ConcurrentLinkedQueue ConcurrentMap ConcurrentSkipListMap ConcurrentSkipListSet CopyOnWriteArrayList "
     "CopyOnWriteArraySet DelayQueue ExecutorCompletionService LinkedBlockingDeque LinkedBlockingQueue "
     "LinkedTransferQueue PriorityBlockingQueue SynchronousQueue"},
    {Area::kAnalysed, "java/util/concurrent/atomic", "AtomicMarkableReference AtomicStampedReference"},

    {Area::kValues, "java/lang",
     "String StringBuilder StringBuffer AbstractStringBuilder Boolean Byte Character Short Integer Long Float Double "
     "Math StrictMath Void Class Package Module StackTraceElement Runtime System"},
    {Area::kValues, "java/lang/annotation"},
    {Area::kValues, "java/lang/constant"},
    {Area::kValues, "java/lang/invoke"},
    {Area::kValues, "java/lang/reflect"},
    {Area::kValues, "java/math"},
    {Area::kValues, "java/time"},
    {Area::kValues, "java/nio/charset"},
    {Area::kValues, "java/security", "MessageDigest SecureRandom"},
    {Area::kValues, "java/util",
     "Base64 BitSet Currency Date DoubleSummaryStatistics DualPivotQuicksort HexFormat IntSummaryStatistics "
     "LongSummaryStatistics OptionalDouble OptionalInt OptionalLong Random SplittableRandom StringJoiner UUID"},
    {Area::kValues, "java/util/concurrent", "CountDownLatch Semaphore ThreadLocalRandom TimeUnit"},
    {Area::kValues, "java/util/concurrent/locks"},
    {Area::kValues, "java/util/concurrent/atomic"},

    {Area::kFiles, "java/io", "File FileFilter FilenameFilter"},
    {Area::kFiles, "java/net", "URI URLDecoder URLEncoder"},
    {Area::kFiles, "java/nio/file"},
    {Area::kFiles, "java/util/jar"},
    {Area::kFiles, "java/util/zip", "ZipEntry ZipFile"},
    {Area::kGeneral, "java/io", "ObjectInput ObjectInputStream ObjectOutput ObjectOutputStream"},
    {Area::kStreams, "java/io"},
    {Area::kStreams, "java/lang", "Appendable Readable"},
    {Area::kStreams, "java/util/zip"},
    {Area::kText, "java/text"},
    {Area::kText, "java/util", "Calendar GregorianCalendar Locale Scanner StringTokenizer TimeZone"},
    {Area::kText, "java/util/regex"},
};

constexpr Classes kContainers[] = {
    {Area::kAnalysed, "java/util",
     "ArrayDeque ArrayList EnumMap EnumSet HashMap HashSet Hashtable IdentityHashMap LinkedHashMap LinkedHashSet "
     "LinkedList Optional PriorityQueue Properties Stack TreeMap TreeSet Vector WeakHashMap"},
    {Area::kAnalysed, "java/util/concurrent",
     "ArrayBlockingQueue CompletableFuture ConcurrentHashMap ConcurrentLinkedDeque ConcurrentLinkedQueue "
     "ConcurrentSkipListMap ConcurrentSkipListSet CopyOnWriteArrayList CopyOnWriteArraySet DelayQueue ForkJoinPool "
     "FutureTask "
     "LinkedBlockingDeque LinkedBlockingQueue LinkedTransferQueue PriorityBlockingQueue ScheduledThreadPoolExecutor "
     "SynchronousQueue ThreadPoolExecutor"},
};

// By class name, or by package with a slash at its end.
absl::flat_hash_map<std::string, Area> index(std::span<const Classes> rows) {
  absl::flat_hash_map<std::string, Area> areas;
  for (const Classes& row : rows) {
    std::string prefix = std::string(row.package) + '/';
    if (row.names.empty()) areas.emplace(prefix, row.area);
    for (std::string_view name : words(row.names)) areas.emplace(prefix + std::string(name), row.area);
  }
  return areas;
}

}  // namespace

Area area_of(const Class& type) {
  if (type.origin != Origin::kJdk) return Area::kAnalysed;
  for (const Class* super = &type; super != nullptr; super = super->super) {
    if (super->name == "java/lang/Throwable") return Area::kAnalysed;
  }
  static const auto kByName = index(kAreas);
  std::string_view name = type.name.substr(0, type.name.find('$'));
  while (!name.empty()) {
    if (auto found = kByName.find(absl::string_view(name.data(), name.size())); found != kByName.end()) {
      return found->second;
    }
    name = name.substr(0, name.substr(0, name.size() - 1).rfind('/') + 1);
  }
  return Area::kGeneral;
}

bool is_holder(std::string_view class_name) {
  return class_name == "java/lang/Thread" || class_name == "java/lang/ThreadLocal" ||
         class_name == "java/lang/ref/Reference" || class_name == "java/lang/ref/ReferenceQueue" ||
         class_name == "java/util/concurrent/atomic/AtomicReference" ||
         class_name == "java/util/concurrent/atomic/AtomicReferenceArray";
}

bool is_modelled_container(std::string_view class_name) {
  static const auto kByName = index(kContainers);
  return class_name.starts_with("java/util/") &&
         kByName.contains(absl::string_view(class_name.data(), class_name.size()));
}

}  // namespace jpta
