title: A header that Wine lacks
only: { compiler: clang-cl }
