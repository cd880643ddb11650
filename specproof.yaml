title: Matrix notifications and signing
description: A compact, unofficial specification of Matrix push rules and signatures, in which every example is checked.
