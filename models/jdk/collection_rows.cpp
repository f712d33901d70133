// Collections, maps, their iterators and entries, and Optional. macros.cpp says which fields they keep things in.
#include "models/language/tables.h"

namespace jpta {
namespace {

constexpr RowText kFamilies[] = {
    {"Map Collection Map$Entry Optional", "toString", "shared; print(this.elem | this.key | this.value); return made"},
    {"Map Collection Map$Entry Optional", "hashCode", "shared; hash(this.elem | this.key | this.value)"},
    {"Map Map$Entry", "equals",
     "shared; m = view<Map>; put_all(a0, m); this.probe = m.key; search(this.key, m.key | a0?.Map$Entry::getKey()); "
     "search(this.value, m.value | a0?.Map::get(this.key) | a0?.Map$Entry::getValue()); "
     "a0?.Map::containsKey(this.key)"},
    {"Collection Optional", "equals",
     "shared; x = elements(a0) | remaining(a0?.List::listIterator()); this.probe = x; search(this.elem, x)"},

    {"DelayQueue", "<init>",
     "this.elem = elements(a0); compare(this.elem); this.elem.Delayed::getDelay(made<TimeUnit>)"},
    {"Set PriorityQueue PriorityBlockingQueue", "<init>",
     "this.elem = elements(@Collection); "
     "this.comparator = @Comparator | @Collection.comparator | @SortedSet?.SortedSet::comparator(); "
     "compare(this.elem | this.probe, this.comparator)"},
    {"Collection", "<init>(I", "this.elem = elements(@Collection)"},  // a capacity may be refused
    {"Collection", "<init>", "safe; this.elem = elements(@Collection) | @array[]"},
    {"Collection", "addAll*", "insert(this, elements(a0))"},
    {"Collection", "add* offer* put* push set insertElementAt setElementAt transfer tryTransfer",
     "insert(this, @Object | @Delayed); return this.elem"},
    {"Collection",
     "contains indexOf lastIndexOf search remove(Ljava/lang/Object; removeElement removeFirstOccurrence "
     "removeLastOccurrence",
     "this.probe = a0; search(a0, this.elem)"},
    {"Collection", "containsAll removeAll retainAll",
     "x = elements(a0); this.probe = x; search(x, this.elem); a0.Collection::contains(this.elem)"},
    {"Collection", "removeIf", "a0(this.elem)"},
    {"Collection",
     "get getFirst getLast remove removeFirst removeLast poll* peek* pop take* element elementAt first* last*",
     "return this.elem"},
    {"Collection", "floor ceiling lower higher", "this.probe = a0; return this.elem"},
    {"Collection", "comparator", "return this.comparator"},
    {"Collection", "toArray(Ljava/util/function",
     "r = a0(); r[] = this.elem; c = array; c[] = this.elem; return r | c"},
    {"Collection", "toArray copyInto", "a0[] = this.elem; r = array; r[] = this.elem; return r | a0"},
    {"Collection", "drainTo", "insert_any(a0, this.elem)"},
    {"Collection", "sort", "order(this.elem, a0)"},
    {"Collection", "replaceAll", "insert(this, a0(this.elem))"},
    {"Collection", "subList subSet headSet tailSet", "this.probe = args; return writing(view, this)"},
    {"Collection", "descendingSet reversed",
     "v = writing(view, this); v.comparator = Collections::reverseOrder(this.comparator); return v | this"},
    {"Collection", "listIterator", "return writing(view, this)"},
    {"Collection", "clone", "c = reading(fresh<this>, this); this.probe = c.elem; return c"},
    {"Collection Optional", "stream parallelStream", "return holding(fresh, this.elem)"},
    {"Iterable", "spliterator", "s = holding(view, this.elem); s.comparator = this.comparator; return s"},
    {"Iterable", "iterator descendingIterator elements", "return holding(view, this.elem)"},
    {"Iterable", "forEach", "a0(this.elem)"},

    {"Iterator Enumeration", "next previous nextElement", "return this.elem"},
    {"ListIterator", "set add", "insert(this, a0)"},
    {"Iterator Spliterator", "forEachRemaining tryAdvance", "a0(this.elem)"},
    {"Enumeration", "asIterator", "return holding(view, this.elem)"},
    {"Spliterator", "trySplit", "s = holding(view, this.elem); s.comparator = this.comparator; return s"},
    {"Spliterator", "getComparator", "return this.comparator"},

    // Only this map can be added to through its entries, or reached from its keys.
    {"ConcurrentHashMap", "entrySet",
     "s = entries(this); e = s.added; put(this, e.Map$Entry::getKey(), e.Map$Entry::getValue()); return s"},
    {"ConcurrentHashMap", "keySet", "s = keys(this, a0); s.target = this; return s"},
    {"ConcurrentHashMap$KeySetView ConcurrentHashMap$CollectionView", "getMap", "return this.target | view"},
    {"ConcurrentHashMap$KeySetView", "getMappedValue", "return this.target.value | made<Boolean>"},

    {"Properties", "getProperty", "this.probe = a0; return this.value | a1"},
    {"Properties", "load*", "hand<PrintStream>(a0); put(this, made<String>, made<String>)"},
    {"Properties", "store* list save", "hand<PrintStream>(args | as<String>(this.key | this.value))"},
    {"Map", "<init>",
     "put_all(@Map, this); this.comparator = @Comparator | @Map.comparator | @SortedMap?.SortedMap::comparator(); "
     "compare(this.key | this.probe, this.comparator)"},
    {"Map", "putAll", "put_all(a0, this)"},
    {"Map Dictionary", "put* setProperty", "put(this, a0, a1); return this.value"},
    {"Map Dictionary", "get getOrDefault remove(Ljava/lang/Object;)", "this.probe = a0; return this.value | a1"},
    {"Map", "remove", "this.probe = a0; search(a1, this.value)"},
    {"Map", "containsKey", "this.probe = a0"},
    {"Map", "containsValue contains", "search(a0, this.value)"},
    {"Map", "replace",
     "this.probe = a0; put(this, none, a1 | a2); search(a2, this.value); search(a1, this.value); return this.value"},
    {"Map", "replaceAll", "put(this, none, a0(this.key, this.value))"},
    {"Map", "computeIfAbsent", "put(this, a0, a1(a0)); return this.value"},
    {"Map", "compute computeIfPresent", "put(this, a0, a1(a0, this.value)); return this.value"},
    {"Map", "merge", "put(this, a0, a1 | a2(this.value, a1)); return this.value"},
    {"Map", "forEach(Ljava/util/function/BiConsumer forEach(JLjava/util/function/BiConsumer",
     "a0(this.key, this.value)"},
    {"Map Dictionary", "keySet navigableKeySet descendingKeySet sequencedKeySet keys propertyNames stringPropertyNames",
     "return keys(this)"},
    {"Map Dictionary", "values sequencedValues elements", "return holding(view, this.value)"},
    {"Map", "entrySet sequencedEntrySet", "return entries(this)"},
    {"Map", "firstKey lastKey floorKey ceilingKey lowerKey higherKey", "this.probe = a0; return this.key"},
    {"Map", "firstEntry lastEntry floorEntry ceilingEntry lowerEntry higherEntry pollFirstEntry pollLastEntry",
     "this.probe = a0; return entry(this)"},
    {"Map", "comparator", "return this.comparator"},
    {"Map", "subMap headMap tailMap", "this.probe = args; return writing_map(view, this)"},
    {"Map", "descendingMap reversed",
     "v = writing_map(view, this); v.comparator = Collections::reverseOrder(this.comparator); return v | this"},
    {"Map", "clone", "c = reading_map(fresh<this>, this); this.probe = c.key; return c"},
    {"Map$Entry", "getKey", "return this.key"},
    {"Map$Entry", "getValue setValue", "put(this, none, a0); return this.value"},

    {"Optional", "get orElse", "return this.elem | a0"},
    {"Optional", "orElseGet", "return this.elem | a0()"},
    {"Optional", "orElseThrow", "throw as<Throwable>(a0()); return this.elem"},
    {"Optional", "ifPresent ifPresentOrElse", "a0(this.elem); a1()"},
    {"Optional", "filter", "a0(this.elem); return this | view"},
    {"Optional", "map", "return holding(view, a0(this.elem))"},
    {"Optional", "flatMap", "return a0(this.elem) | view"},
    {"Optional", "or", "return this | a0()"},
};

// A wrapper around one of the program's own containers is that container too, so that every call reaches its code.
constexpr RowText kFactories[] = {
    {"OptionalInt OptionalLong OptionalDouble", "orElseThrow", "throw as<Throwable>(a0())"},
    {"Optional", "of", "safe; return holding(fresh, a0)"},
    {"Optional", "ofNullable empty", "safe; return holding(view, a0)"},
    {"List Set Map", "of()", "safe; return view"},
    {"List", "of([", "return holding(view, a0[])"},
    {"List", "of", "return holding(fresh, args)"},
    {"List", "copyOf", "return holding(view, elements(a0))"},
    {"Set", "of([", "return hashed(view, a0[])"},
    {"Set", "of", "return hashed(fresh, args)"},
    {"Set", "copyOf", "return hashed(view, elements(a0))"},
    {"Map", "of(Ljava/lang/Object;",
     "m = fresh; put(m, a0 | a2 | a4 | a6 | a8 | a10 | a12 | a14 | a16 | a18, a1 | a3 | a5 | a7 | a9 | a11 | a13 | a15 "
     "| a17 | a19); return keyed(m)"},
    {"Map", "ofEntries", "m = view; e = a0[]; put(m, e.Map$Entry::getKey(), e.Map$Entry::getValue()); return keyed(m)"},
    {"Map", "copyOf", "m = view; put_all(a0, m); return keyed(m)"},
    {"Map", "entry", "e = fresh; put(e, a0, a1); return e"},
    {"HashMap LinkedHashMap WeakHashMap", "newHashMap newLinkedHashMap newWeakHashMap", "return keyed(new)"},
    {"HashSet LinkedHashSet", "newHashSet newLinkedHashSet", "return hashed(new)"},
    {"ConcurrentHashMap", "newKeySet", "return hashed(fresh)"},
    {"EnumSet", "noneOf of", "return holding(fresh, @Enum | @array[])"},
    {"EnumSet", "copyOf", "return holding(fresh, elements(a0))"},
    {"EnumSet", "allOf range complementOf", "return holding(fresh, $enums | made<Enum>)"},

    {"Collections", "empty* .EMPTY_LIST .EMPTY_SET .EMPTY_MAP", "safe; return view"},
    {"Collections", "singletonMap", "m = fresh; put(m, a0, a1); return keyed(m)"},
    {"Collections", "singleton*", "safe; return holding(fresh, a0)"},
    {"Collections", "nCopies", "return holding(fresh, a0)"},
    {"Collections", "unmodifiableMap unmodifiableSortedMap unmodifiableNavigableMap unmodifiableSequencedMap",
     "safe; return reading_map(view, a0) | own(a0)"},
    {"Collections", "unmodifiable*", "safe; return reading(view, a0) | own(a0)"},
    {"Collections",
     "synchronizedMap synchronizedSortedMap synchronizedNavigableMap checkedMap checkedSortedMap checkedNavigableMap",
     "safe; return writing_map(fresh, a0) | own(a0)"},
    {"Collections", "synchronized* checked* asLifoQueue", "safe; return writing(fresh, a0) | own(a0)"},
    {"Collections", "newSetFromMap",
     "s = holding(fresh, elements(a0.Map::keySet())); a0.Map::put(s.added, made<Boolean>); "
     "a0.Map::containsKey(s.probe); a0.Map::remove(s.probe); return s"},
    {"Collections", "addAll", "insert_any(a0, a1[])"},
    {"Collections", "sort", "a0.List::sort(a1)"},
    {"Collections", "min max", "x = elements(a0); order(x, a1); return x"},
    {"Collections", "binarySearch", "order(elements(a0) | a0?.List::get() | a1, a2)"},
    {"Collections", "reverse shuffle swap rotate", "rewrite(own(a0)); hand<String>(a1)"},
    {"Collections", "enumeration", "return holding(fresh, elements(a0))"},
    {"Collections", "list", "a0.Enumeration::hasMoreElements(); return holding(new, a0.Enumeration::nextElement())"},

    {"Arrays", "asList", "safe; l = holding(fresh, a0[]); a0[] = l.added; return l"},
    {"Arrays", "copyOf*", "r = array; r[] = @array[]; return r"},
    {"Arrays", "fill", "@array[] = @Object"},
    {"Arrays", "setAll parallelSetAll", "@array[] = a1()"},
    {"Arrays", "sort parallelSort binarySearch compare*", "order(@array[] | @Object, @Comparator)"},
    {"Arrays", "equals mismatch", "x = @array[]; search(x, x); @Comparator(x, x)"},
    {"Arrays", "hashCode", "hash(@array[])"},
    {"Arrays", "toString", "safe; print(@array[]); return made"},
    {"Arrays", "deepToString deepHashCode", "$nested = a0[]; return made"},
    {"Arrays", "stream spliterator", "return holding(fresh, @array[])"},
    {"Spliterators", "spliterator*", "return holding(fresh, @array[] | elements(@Collection) | remaining(@Iterator))"},
    {"Spliterators", "iterator(Ljava/util/Spliterator;", "return holding(fresh, split(a0))"},
    {"Spliterators", "empty*", "safe; return view"},
};

}  // namespace

std::span<const RowText> collection_rows() { return kFamilies; }
std::span<const RowText> collection_factory_rows() { return kFactories; }

}  // namespace jpta
